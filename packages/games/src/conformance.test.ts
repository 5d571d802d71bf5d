import { advance, isRefusal, open, reapply } from '@agent-arena/rules';
import { playout } from '@agent-arena/rules/testing';
import { describe, expect, test } from 'vitest';
import { games } from './catalog.ts';
import { commitReveals } from './ceremonies.ts';

const stored = (value) => JSON.parse(JSON.stringify(value));
const text = (value) => JSON.stringify(value);

function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

describe.each([...games])('%s', (id, game) => {
  // Every other game lets deadlines pass too.
  const playouts = Array.from({ length: 8 }, (_, index) =>
    playout(game, `${id}-${index}`, (index % 2) * 0.1),
  );

  test('is listed under its own id, with its ceremony if it has one', () => {
    expect(game.id).toBe(id);
    expect(game.commitReveal).toBe(commitReveals[id]);
    expect(game.house.levels).toContain(game.house.defaultLevel);
  });

  test('ends with a verdict for every seat, or for none', () => {
    for (const { opening, positions } of playouts) {
      const { outcome, deadline, turns } = positions.at(-1);
      expect(outcome.verdicts?.length ?? opening.seats).toBe(opening.seats);
      expect([deadline, ...turns].filter((open) => open !== null)).toEqual([]);
    }
  });

  test('replays from stored JSON to the same state, changing none of its inputs', () => {
    for (const { opening, entries, positions } of playouts) {
      let position = open(game, stored(opening));
      for (const entry of entries) position = reapply(game, frozen(stored(position)), frozen(stored(entry)));
      expect(stored(position)).toEqual(stored(positions.at(-1)));
    }
  });

  test('reaches the same outcome from the public part of its moves', () => {
    for (const { opening, entries, positions } of playouts) {
      const { state, outcome } = positions.at(-1);
      const published = entries.map((entry) =>
        entry.type === 'move' && game.publicMove
          ? { ...entry, move: game.publicMove(entry.move, entry.seat, state) }
          : entry,
      );
      expect(published.reduce((at, entry) => reapply(game, at, entry), open(game, opening)).outcome).toEqual(
        outcome,
      );
    }
  });

  test('shows the seed to nobody', () => {
    for (const { opening, positions } of playouts) {
      for (const { state, turns } of positions.slice(0, -1)) {
        for (const audience of [null, ...turns.keys()])
          expect(text(game.view(state, audience))).not.toContain(opening.seed);
      }
    }
  });

  test('hides what a seat chose from the others who are still to choose', () => {
    for (const { entries, positions, secrets } of playouts) {
      for (const [index, entry] of entries.entries()) {
        const [before, after] = positions.slice(index, index + 2);
        if (entry.type !== 'move') continue;
        const stillChoosing = [...after.turns.keys()].filter(
          (seat) => after.turns[seat] !== null && after.turns[seat] === before.turns[seat],
        );
        if (stillChoosing.length === 0) continue;
        // Whatever else the seat might have played, the others must see the same.
        const view = game.view(before.state, entry.seat);
        const choices =
          game.legal(before.state, entry.seat) ??
          [0, 0.4, 0.9].map((roll) => game.house.choose(view, game.house.levels[0], () => roll));
        for (const choice of choices) {
          const move = game.commitReveal?.move(view, secrets[entry.seat], choice) ?? choice;
          const instead = reapply(game, before, { ...entry, move });
          for (const audience of [null, ...stillChoosing]) {
            expect(game.view(instead.state, audience)).toEqual(game.view(after.state, audience));
          }
        }
      }
    }
  });

  test('refuses a move from a seat that is not to act, and anything after the end', () => {
    for (const { entries, positions } of playouts) {
      for (const [index, entry] of entries.entries()) {
        const idle = positions[index].turns.indexOf(null);
        if (entry.type === 'move' && idle >= 0)
          expect(isRefusal(advance(game, positions[index], { ...entry, seat: idle }))).toBe(true);
        expect(isRefusal(advance(game, positions.at(-1), entry))).toBe(true);
      }
    }
  });

  test('makes a seat that resigns the loser', () => {
    const [{ positions }] = playouts;
    const midway = positions[Math.floor((positions.length - 1) / 2)];
    let after = reapply(game, midway, { type: 'forfeit', at: midway.at, seat: 1, reason: 'resigned' });
    while (!after.outcome) after = reapply(game, after, { type: 'deadline', at: after.deadline });
    expect(after.outcome.verdicts[1]).toBe('LOSE');
  });
});
