import { seededRandom, type Random } from '@agent-arena/rules';
import { describe, expect, it } from 'vitest';
import { estimate, scoreAt, sprt, type Pairs } from './pairs.ts';

/** Bots `elo` apart. A share of openings is `lopsided`: won by the same seat in both games. */
interface Model {
  draws: number;
  lopsided: number;
}

const MODELS: Model[] = [
  { draws: 0, lopsided: 0 },
  { draws: 0.6, lopsided: 0 },
  { draws: 0.2, lopsided: 0.5 },
];

function addPair(pairs: Pairs, elo: number, { draws, lopsided }: Model, random: Random): void {
  const wins = 0.5 + (scoreAt(elo) - 0.5) / (1 - lopsided) - draws / 2;
  const game = (roll: number): number => (roll < wins ? 2 : roll < wins + draws ? 1 : 0);
  const result = random() < lopsided ? 2 : game(random()) + game(random());
  pairs[result] = (pairs[result] ?? 0) + 1;
}

describe('the sequential test', () => {
  const hypotheses = { elo0: 0, elo1: 60, alpha: 0.05, beta: 0.1 };

  it.each(MODELS)('keeps both error rates with %o', (model) => {
    const random = seededRandom('sprt');
    const rate = (elo: number, wrong: string): number => {
      let errors = 0;
      for (let run = 0; run < 1000; run++) {
        const pairs: Pairs = [0, 0, 0, 0, 0];
        let verdict = 'undecided';
        while (verdict === 'undecided') {
          addPair(pairs, elo, model, random);
          ({ verdict } = sprt(pairs, hypotheses));
        }
        if (verdict === wrong) errors++;
      }
      return errors / 1000;
    };
    const [alpha, beta] = [rate(0, 'stronger'), rate(60, 'not-stronger')];
    // The upper limits are two standard errors above the nominal rates.
    expect(alpha).toBeGreaterThan(0.02);
    expect(alpha).toBeLessThan(0.064);
    expect(beta).toBeGreaterThan(0.05);
    expect(beta).toBeLessThan(0.119);
  });

  it('is not settled by a few like results, and is by many', () => {
    expect(sprt([0, 0, 0, 0, 3], hypotheses).verdict).toBe('undecided');
    expect(sprt([0, 0, 3, 0, 0], hypotheses).verdict).toBe('undecided');
    expect(sprt([0, 0, 0, 0, 30], hypotheses).verdict).toBe('stronger');
    expect(sprt([0, 0, 30, 0, 0], hypotheses).verdict).toBe('not-stronger');
  });
});

describe('the interval', () => {
  const cases = [
    ...MODELS.flatMap((model) => [3, 20, 200].map((size) => ({ model, size, elo: 50 }))),
    { model: { draws: 0, lopsided: 0 }, size: 50, elo: 650 },
  ];

  it.each(cases)('covers $elo Elo from $size pairs with $model', ({ model, size, elo }) => {
    const random = seededRandom('coverage');
    let covered = 0;
    for (let run = 0; run < 2500; run++) {
      const pairs: Pairs = [0, 0, 0, 0, 0];
      for (let pair = 0; pair < size; pair++) addPair(pairs, elo, model, random);
      const { low, high } = estimate(pairs);
      if (low <= elo && elo <= high) covered++;
    }
    expect(covered / 2500).toBeGreaterThan(0.94);
    if (size === 200) expect(covered / 2500).toBeLessThan(0.98);
  });

  it('is open at one end after a sweep, and has width after draws alone', () => {
    const [won, lost, drawn] = [
      estimate([0, 0, 0, 0, 20]),
      estimate([20, 0, 0, 0, 0]),
      estimate([0, 0, 20, 0, 0]),
    ];
    expect(won).toMatchObject({ score: 1, elo: Infinity, high: Infinity });
    expect(won.low).toBeGreaterThan(200);
    expect(lost.high).toBeCloseTo(-won.low);
    expect(drawn.high).toBeGreaterThan(30);
    expect(drawn.low).toBeCloseTo(-drawn.high);
    expect(estimate([0, 0, 0, 0, 1]).low).toBeLessThan(0);
  });
});
