import { houseMove, open, reapply } from '@agent-arena/rules';
import { expect, test } from 'vitest';
import { undercover } from './index.ts';
import { cluesFor, says, WORD_PAIRS } from './words.ts';

const OPTIONS = { readySec: 30, speakSec: 30, voteSec: 120, pair: ['饺子', '馄饨'] };
/** Seat 0 is the undercover. */
const deal = (seats) =>
  undercover.setup({ seed: 's', seats, options: { ...OPTIONS, ordered: true, candidates: [0] }, at: 0 });

/** One round, in which the nth character is the nth seat's vote, and a dot is none. */
function round(state, votes) {
  for (const command of ['start round', 'start vote']) state = undercover.command(state, command, 0).state;
  for (const [seat, target] of [...votes].entries()) {
    if (target !== '.')
      state = undercover.move(state, seat, { type: 'vote', target: Number(target) }, 0).state;
  }
  return state.phase === 'voting' ? undercover.expire(state, 0) : state;
}

test.each([
  ['one on top is out', '1.111.', [1], null],
  ['two on top stay', '2211..', [], null],
  ['three civilians on top are all out', '123...', [1, 2, 3], null],
  ['three on top with the undercover all stay', '120...', [], null],
  ['no votes, nobody', '......', [], null],
  ['the undercover out is a win for the civilians', '100000', [0], 'civilian'],
  ['four civilians out at once leave the undercover the winner', '1234..', [1, 2, 3, 4], 'undercover'],
])('%s', (_, votes, eliminated, winner) => {
  const state = round(deal(6), votes);
  expect([state.rounds[0].tally.eliminated, state.winner]).toEqual([eliminated, winner]);
});

test('five groups, with the undercover winning in round 3, score 6, 3, 2, 1, 0', () => {
  const state = ['4444.', '333..', '22...'].reduce(round, deal(5));
  expect(undercover.outcome(state)).toEqual({
    verdicts: ['WIN', 'LOSE', 'LOSE', 'LOSE', 'LOSE'],
    reason: null,
    scores: [6, 3, 2, 1, 0],
  });
});

test('after 12 rounds the undercover wins without the bonus', () => {
  expect(Array(12).fill('...').reduce(round, deal(3))).toMatchObject({
    winner: 'undercover',
    scores: [12, 12, 12],
  });
});

test('with the ready clock off, a deadline starts no round and only renews itself', () => {
  const opening = open(undercover, { seed: 's', seats: 3, options: { ...OPTIONS, readySec: 0 }, at: 0 });
  const later = reapply(undercover, opening, { type: 'deadline', at: opening.deadline });
  expect([later.state.phase, later.deadline]).toEqual(['word_assigned', 2 * opening.deadline]);
});

test("only a speaker's own word is refused, and only as a word", () => {
  const state = undercover.command(deal(3), 'start round', 0).state;
  const [seat] = undercover.toAct(state);
  const [own, other] = seat === 0 ? ['馄饨', '饺子'] : ['饺子', '馄饨'];
  expect(undercover.move(state, seat, { type: 'describe', text: `是${[...own].join(' ')}` }, 0).refused).toBe(
    'INVALID_MOVE',
  );
  expect(undercover.move(state, seat, { type: 'describe', text: `不是${other}` }, 0).state).toBeDefined();
  expect(['a train', 'RAINS!', 'ｒａｉｎ'].map((text) => says(text, 'rain'))).toEqual([false, true, true]);
  expect(says('anything', '\u200b \u200d')).toBe(false);
});

test.each(['zh', 'en'])(
  'the %s list has 60 pairs or more, each word once, with clues that do not say it',
  (language) => {
    const words = WORD_PAIRS[language].flat();
    expect(new Set(words).size).toBe(words.length);
    expect(words.length).toBeGreaterThanOrEqual(120);
    for (const word of words) {
      const { shared, own } = cluesFor(word);
      expect([own.length, [shared, ...own].filter((clue) => says(clue, word))], word).toEqual([2, []]);
    }
  },
);

test('the seed decides which word of a drawn pair is the odd one, and house bots find it more often than chance', () => {
  const odd = new Set();
  let caught = 0;
  for (let game = 0; game < 100; game++) {
    const seed = `seed ${game}`;
    let position = open(undercover, { seed, seats: 5, options: OPTIONS, at: 0 });
    while (!position.state.rounds[0]?.tally) {
      const seat = position.turns.findIndex(Boolean);
      const turn = position.turns[seat];
      const move = houseMove(undercover, {
        view: undercover.view(position.state, seat),
        level: 'medium',
        seed,
        seat,
        turn,
      });
      position = reapply(undercover, position, { type: 'move', at: 0, seat, turn, move });
    }
    odd.add(position.state.words.undercover);
    caught += Number(position.state.winner === 'civilian');
  }
  expect(odd.size).toBe(2);
  expect(caught).toBeGreaterThan(35);
});
