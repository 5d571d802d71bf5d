import { advance, DEFAULT_TIMING as TIMING, digest, houseMove, open, reapply } from '@agent-arena/rules';
import { playout } from '@agent-arena/rules/conformance';
import { expect, test } from 'vitest';
import { manaArmy } from './army.ts';
import { manaCommitment } from './commitment.ts';
import { mana } from './index.ts';

const nonce = 'aa'.repeat(32);
const start = (options = {}, seed = digest('mana')) =>
  open(mana, {
    seed,
    seats: 2,
    options: { ...mana.options(TIMING, undefined, 'm-1'), ...options },
    at: 1000,
  });
const seen = ({ state }, audience) => mana.view(state, audience);
const send = (position, seat, move, at = position.at) =>
  advance(mana, position, { type: 'move', at, seat, turn: position.turns[seat], move });
const expire = (position) => reapply(mana, position, { type: 'deadline', at: position.deadline });

function commit(position, seat, unit) {
  const { token, round, matchId } = seen(position, seat);
  return send(position, seat, {
    type: 'commit',
    round,
    hash: manaCommitment({ token, unit, round, matchId, nonce }),
  });
}
const reveal = (position, seat, unit, at?) =>
  send(position, seat, { type: 'reveal', round: position.state.round, unit, nonce }, at);
const sealed = (position, a, b) => commit(commit(position, 0, a), 1, b);
const round = (position, a, b, at?) => reveal(reveal(sealed(position, a, b), 0, a), 1, b, at);

/** Every unit of a seat is the same, so that the rounds are known. */
function staged(...units) {
  const position = start();
  const armies = units.map(([attack, health]) =>
    Array(8).fill({ attack, defense: 0, health, maxHealth: health, ability: 'None' }),
  );
  return { ...position, state: { ...position.state, armies } };
}

test('an army opens at its first reveal, and a choice only when both have revealed', () => {
  const before = sealed(start(), 2, 5);
  const shown = (position) => [0, 1, null].map((who) => seen(position, who).armies.map(Boolean).join());
  expect(shown(before)).toEqual(['true,false', 'false,true', 'false,false']);
  expect(shown(reveal(before, 0, 2))).toEqual(['true,false', 'true,true', 'true,false']);
  for (const who of [1, null]) {
    expect(seen(reveal(before, 0, 2), who)).toEqual(seen(reveal(sealed(start(), 7, 5), 0, 7), who));
    expect(JSON.stringify(seen(before, who))).not.toContain(seen(before, 0).token.secret);
  }
  expect(seen(round(start(), 2, 5), 1)).toMatchObject({
    round: 2,
    rounds: [{ round: 1, unitIndexes: [2, 5] }],
    available: [0, 1, 2, 3, 4, 6, 7],
  });
});

test('dealt seats share a league but not a secret, and given tokens make the armies', () => {
  const [a, b] = [0, 1].map((seat) => seen(start(), seat).token);
  expect(a).toMatchObject({ league: b.league, pubkey: '0'.repeat(64), signature: '0'.repeat(66) });
  expect(a.secret).not.toBe(b.secret);
  const view = seen(start({ tokens: [a, { ...b, secret: nonce, league: 9 }] }), 1);
  expect(view.armies[1]).toEqual(manaArmy(nonce, view.matchSeed, 9));
});

test('each wrong move has its refusal', () => {
  const both = sealed(start(), 0, 0);
  const answers = [
    reveal(commit(start(), 0, 0), 0, 0),
    send(start(), 0, { type: 'commit', round: 2, hash: nonce }),
    commit(commit(start(), 0, 0), 0, 1),
    reveal(both, 0, 1),
    reveal(reveal(both, 0, 0), 0, 0),
    reveal(sealed(round(start(), 0, 0), 0, 1), 0, 0),
    commit(expire(start()), 0, 0),
  ];
  expect(answers.map(({ refused }) => refused)).toEqual([
    'ROUND_NOT_ACTIVE',
    'ROUND_NOT_ACTIVE',
    'ALREADY_COMMITTED',
    'HASH_MISMATCH',
    'ALREADY_REVEALED',
    'INVALID_MOVE',
    'MATCH_OVER',
  ]);
});

test('a copied commitment is taken, and only its author can open it', () => {
  const hash = seen(commit(start(), 0, 4), 0).commitment;
  const position = reveal(commit(send(start(), 1, { type: 'commit', round: 1, hash }), 0, 4), 0, 4);
  expect(reveal(position, 1, 4).refused).toBe('HASH_MISMATCH');
  expect(expire(position).outcome.verdicts).toEqual(['WIN', 'LOSE']);
});

test.each([
  ['completed', [1, 9], [1, 5], 3, ['WIN', 'LOSE'], [3, 0]],
  ['tiebreak', [20, 9], [30, 9], 5, ['LOSE', 'WIN'], [0, 0]],
  ['draw', [1, 9], [1, 9], 5, ['DRAW', 'DRAW'], [0, 0]],
])('a match can end as %s', (ending, a, b, rounds, verdicts, scores) => {
  let position = staged(a, b);
  for (let unit = 0; unit < rounds; unit++) position = round(position, unit, unit);
  expect(position.outcome).toEqual({ verdicts, scores, reason: null });
  expect(seen(position, null).ending).toBe(ending);
});

test('one clock covers a round, and whoever owes a move at its end forfeits', () => {
  expect([start().deadline, sealed({ ...start(), at: 9000 }, 0, 0).deadline]).toEqual([301_000, 301_000]);
  const late = expire(commit(start(), 1, 0));
  expect(late.outcome).toMatchObject({ verdicts: ['LOSE', 'WIN'], reason: 'forfeit: round timeout' });
  expect(seen(late, null).ending).toBe('round_timeout');
  for (const silent of [expire(start()), expire(sealed(start(), 0, 0))])
    expect([silent.outcome.verdicts, seen(silent, null).ending]).toEqual([null, 'abandoned']);
});

test("the match's clock cuts a round short, and is not charged for an outage", () => {
  const second = round(start({ matchSec: 400 }), 0, 0, 251_000);
  expect(second.deadline).toBe(401_000);
  expect(seen(expire(commit(second, 0, 1)), null).ending).toBe('match_timeout');
  const resumed = reapply(mana, second, { type: 'extension', at: 5_000_000 });
  expect(resumed.deadline).toBe(5_150_000);
  expect(round(resumed, 1, 1, 5_100_000).deadline).toBe(5_150_000);
});

test.each([0, 8, 1.5, '1', undefined])('the commit-reveal helper does not commit to %j', (choice) => {
  const view = seen(round(start(), 0, 0), 0);
  expect(() => mana.commitReveal.move(view, 'secret', choice)).toThrow(TypeError);
});

test('every round is told: its start, both commits and its result', () => {
  const views = playout(mana, 'told').positions.map((position) => seen(position, null));
  const types = views
    .flatMap((view, index) =>
      mana.narration.events(views[index - 1] ?? view, view, view.ending ? null : 'soon'),
    )
    .flatMap(({ type }) => (type === 'STATE' ? [] : type));
  expect(types).toEqual(views.at(-1).rounds.flatMap(() => ['ROUND_START', 'BOTH_COMMITTED', 'ROUND_RESULT']));
});

test.each([
  ['medium', 'easy'],
  ['hard', 'medium'],
])('the %s house beats the %s one, over deals played from both seats', (strong, weak) => {
  let lead = 0;
  for (let game = 0; game < 100; game++) {
    const [seed, side] = [digest(`deal ${game >> 1}`), game % 2];
    let position = start({}, seed);
    while (!position.outcome) {
      const seat = position.turns.findIndex(Boolean);
      const question = { view: seen(position, seat), seed, seat, turn: position.turns[seat] };
      position = send(position, seat, houseMove(mana, { ...question, level: seat === side ? strong : weak }));
    }
    lead += { WIN: 1, DRAW: 0, LOSE: -1 }[position.outcome.verdicts[side]];
  }
  expect(lead).toBeGreaterThan(0);
});
