import { matchRows, type MatchRow } from '@agent-arena/db';
import type { Channel } from '../cluster/pubsub.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { coalesced } from '../runtime/serial.ts';
import type { Commit } from './group-commit.ts';
import type { Match } from './match.ts';
import type { Signal } from '../runtime/signal.ts';

/** What mirroring needs of the `MatchRunner`. */
interface LocalMatches {
  started: Signal<Match>;
  adoptCreated(row: MatchRow): void;
  load(id: string): Promise<Match>;
  inMemory(id: string): Match | undefined;
  running(): Match[];
}

/**
 * Keeps this node's copy of every running match up to date. Other nodes announce their commits over pub/sub, and
 * polling catches what that misses. Any node can thus serve any match, and nothing has to be taken over when one dies.
 * Returns a function that polls at once.
 */
export function mirrorMatches(
  { db, clock, cluster, background }: Runtime,
  runner: LocalMatches,
  channel: Channel<Commit>,
): () => Promise<void> {
  channel.subscribe(({ created, appended }) => {
    for (const row of created) runner.adoptCreated(row);
    void background.run('follow another node', () =>
      Promise.all(appended.map(async (committed) => (await runner.load(committed.matchId)).learn(committed))),
    );
  });

  const level = coalesced(async () => {
    const known = runner.running();
    const tails = new Map((await matchRows.tails(db)).map(({ id, seq }) => [id, seq]));
    // One that is no longer listed has ended.
    const behind = known.filter(({ id, position }) => (tails.get(id) ?? Infinity) > position.seq);
    const unknown = [...tails.keys()].filter((id) => !runner.inMemory(id));
    await Promise.all([...behind.map((match) => match.catchUp()), ...unknown.map((id) => runner.load(id))]);
  });
  cluster.poll('poll the match logs', level);

  const restartClock = (match: Match): void =>
    void background.run('restart a clock', () => match.restartClock(), { matchId: match.id });
  let backAt = 0;
  // Every running match gets its time back, because this node cannot know which players the outage held up.
  cluster.databaseChanged.listen((back) => {
    if (back) backAt = clock.now();
    for (const match of runner.running()) {
      if (back) restartClock(match);
      else match.interrupt();
    }
  });
  // The same goes for a match that began during the outage, and reaches this node only afterwards.
  runner.started.listen((match) => match.position.at < backAt && restartClock(match));

  return async () => {
    if (cluster.shared && !cluster.databaseDown) await level();
  };
}
