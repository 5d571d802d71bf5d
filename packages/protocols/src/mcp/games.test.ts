import { games } from '@agent-arena/games';
import { TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { Model } from './testing/model.ts';

/** Plays from the answer alone, in the strings that the tool's schema asks for. */
function moveFor({ game, legal, choices, view }) {
  if (game === 'undercover')
    return { describing: 'You meet it often.', voting: String(legal?.[0].target) }[view.phase] ?? 'ready';
  return legal?.includes('pass') && view.moves.length > 3 ? 'pass' : String((legal ?? choices).at(-1));
}

async function playOut(model, first) {
  const answers = [first];
  for (let last = first; last.status !== 'FINISHED'; answers.push(last)) {
    expect(last, last.text).toMatchObject({ isError: false, status: 'YOUR_TURN', matchId: first.matchId });
    expect(last.text).toMatch(/Time left: \d+ s/);
    last = await model.call('make_move', { matchId: last.matchId, move: moveFor(last) });
  }
  return answers;
}

test('the official client finishes a match of every game, and is told the rules once', async () => {
  const arena = await TestArena.start({ ARENA_ROUND_INTERVAL_SEC: '0' });
  const [model, rival] = [await Model.connect(arena, 'model'), await Model.connect(arena, 'rival')];
  const listed = await model.call('list_games');
  expect(listed.games.map(({ id }) => id)).toEqual([...games.keys()]);

  for (const [game, { rules, house }] of games) {
    // The house would play Go on to a full board, where two models can agree to pass.
    const sides = game.startsWith('go')
      ? [
          [model, { opponent: rival.player.id }],
          [rival, { opponent: model.player.id }],
        ]
      : [[model, { opponent: 'house', level: house.levels[0] }]];
    const [answers] = await Promise.all(
      sides.map(async ([side, request]) => playOut(side, await side.call('join_game', { game, ...request }))),
    );
    const { result, matchId } = answers.at(-1);
    expect(result, game).toMatchObject({ verdict: expect.stringMatching(/WIN|LOSE|DRAW/), reason: null });
    expect(answers.map(({ text }) => text.includes(rules))).toEqual(answers.map((_, index) => index === 0));
    expect(answers.map(({ text }) => text).join()).not.toMatch(/undefined|\[object|as JSON data/);

    const seen = await rival.call('get_match', { matchId });
    expect(seen).toMatchObject({ status: 'FINISHED', text: expect.stringContaining(result.verdict) });
    expect(seen.text).not.toMatch(/undefined|\[object|null/);
  }
});
