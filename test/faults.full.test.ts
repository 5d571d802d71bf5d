import { afterAll, expect, test } from 'vitest';
import { findings } from '../bench/faults/checks.ts';
import { kills, nodeLoss, postgresFreeze, postgresRestart, redisRestart } from '../bench/faults/faults.ts';
import { runScenario } from '../bench/faults/scenario.ts';
import { Scope } from '../bench/harness/scope.ts';

const scope = new Scope();
afterAll(() => scope.close());
const run = (layout, clockSec, faults) => runScenario(scope, { layout, faults }, { seed: 'short', clockSec });

const ranked = ({ matches }) => matches.find(({ game, mode }) => game === 'ttt' && mode === 'ranked');
const lastOf = (evidence) => ranked(evidence).log.at(-1);
const endWith = (entry) => (evidence) =>
  (lastOf(evidence).entry = { at: lastOf(evidence).entry.at, ...entry });
const logOfFirstMove = ({ matches, ledger }) => matches.find(({ id }) => id === ledger.moves[0].matchId).log;

/** By the check that must notice. */
const TAMPERINGS = {
  moves: [
    (evidence) => logOfFirstMove(evidence).splice(0),
    (evidence) => logOfFirstMove(evidence).push(...logOfFirstMove(evidence)),
    ({ ledger }) => (ledger.moves.find(({ transport }) => transport === 'play').seat ^= 1),
  ],
  gaps: [(evidence) => lastOf(evidence).seq++],
  endings: [(evidence) => (ranked(evidence).result = null), ({ ledger }) => ledger.matches.add('vanished')],
  replays: [
    (evidence) => (evidence.replays.get(ranked(evidence).id).seats[0].name = 'forged'),
    (evidence) => lastOf(evidence).entry.at++,
    ({ signers }) => (signers[0] = 'another'),
  ],
  ratings: [
    ({ ratings }) => ratings[0].elo++,
    ({ ratings }) => ratings[0].draws++,
    ({ ratings }) => ratings.pop(),
  ],
  forfeits: [
    endWith({ type: 'deadline' }),
    endWith({ type: 'abort', reason: 'abandoned' }),
    ({ ledger }) => ledger.resignations.clear(),
  ],
  coverage: [(evidence) => (evidence.matches = evidence.matches.filter(({ game }) => game !== 'go19'))],
  errors: [({ errors }) => errors.push('logged')],
};

test('SIGKILLs on the embedded database lose nothing, and each check would have noticed', async () => {
  // No kill waits for a clock, so it can be long enough for a busy machine.
  const outcome = await run('embedded', 15, [kills(2)]);
  expect(findings(outcome), `The bots stalled for up to ${outcome.stallMs} ms`).toEqual([]);

  for (const [check, tamperings] of Object.entries(TAMPERINGS)) {
    for (const tamper of tamperings) {
      const evidence = structuredClone(outcome);
      tamper(evidence);
      expect(findings(evidence, [check]), String(tamper)).not.toEqual([]);
    }
  }
});

test('two nodes play on through the loss of Postgres, of Redis and of the leader', async () => {
  const outcome = await run('cluster', 4, [
    postgresRestart,
    postgresFreeze,
    redisRestart(0),
    nodeLoss('leader', 0),
  ]);
  expect(findings(outcome), `The bots stalled for up to ${outcome.stallMs} ms`).toEqual([]);
  expect(outcome.counts.refused).toBeGreaterThan(0);
});
