import { versionsIn } from '@agent-arena/rules';
import { checkGame } from '@agent-arena/rules/conformance';
import { expect, test } from 'vitest';
import { catalog, games } from './catalog.ts';
import { commitReveals } from './commit-reveal.ts';

test.each(Object.entries(catalog))(
  '%s is registered under its own id, with its commit-reveal helper',
  (id, game) => {
    expect(game.id).toBe(id);
    expect(game.commitReveal).toBe(commitReveals[id]);
  },
);

test.each(
  [...games.keys()].flatMap((id) => versionsIn(games, id).map((game) => [id, game.version ?? 1, game])),
)('%s, version %i, passes the conformance suite', (_id, _version, game) => {
  const findings = checkGame(game, 8);
  expect(findings.filter(({ fault }) => fault)).toEqual([]);
  expect(findings.length).toBeGreaterThan(1);
});
