import { lengthened } from '@agent-arena/rules';
import { expect, test } from 'vitest';
import { catalog } from './catalog.ts';

const TIMING = { readyCheckSec: 30, commitSec: 30, revealSec: 15, roundIntervalSec: 5, moveTimeoutSec: 15 };
const optionsAt = (game, clockSec) => catalog[game].options(lengthened(TIMING, clockSec));

test('a longer clock leaves pauses, and clocks that are longer still, as they were', () => {
  expect(optionsAt('rps', 60)).toEqual({
    readyCheckSec: 60,
    commitSec: 60,
    revealSec: 60,
    roundIntervalSec: 5,
  });
  expect(optionsAt('undercover', 60)).toEqual({ readySec: 60, speakSec: 60, voteSec: 120 });
  expect(optionsAt('mana', 60)).toMatchObject({ roundSec: 300, matchSec: 1800 });
});

test("Mana's match clock stretches to fit its rounds", () => {
  expect(optionsAt('mana', 600)).toMatchObject({ roundSec: 600, matchSec: 3600 });
});
