import { rate } from 'openskill';
import { expect, test } from 'vitest';
import { skillsAfter } from './skill.ts';

const NEW = { mu: 25, sigma: 25 / 3 };
const near = ({ mu, sigma }) => ({ mu: expect.closeTo(mu, 9), sigma: expect.closeTo(sigma, 9) });

test("for two seats it is OpenSkill's own answer, whichever seat wins", () => {
  const strong = { mu: 31, sigma: 3 };
  const [[winner], [loser]] = rate([[NEW], [strong]]);
  expect(skillsAfter([strong, NEW], ['LOSE', 'WIN'])).toEqual([near(loser), near(winner)]);
  expect(skillsAfter([NEW, NEW], ['DRAW', 'DRAW']).map(({ mu }) => mu)).toEqual([25, 25]);
});

test('one against many is an even match: the lone seat gains by a win what it loses by a loss', () => {
  const seats = Array(5).fill(NEW);
  const [won, lost] = [
    ['WIN', 'LOSE'],
    ['LOSE', 'WIN'],
  ].map(([one, rest]) => skillsAfter(seats, [one, ...Array(4).fill(rest)]));
  expect(won[0].mu - 25).toBeGreaterThan(1);
  expect(won[0].mu - 25).toBeCloseTo(25 - lost[0].mu, 9);
  expect(won[4].mu).toBeLessThan(25);
});
