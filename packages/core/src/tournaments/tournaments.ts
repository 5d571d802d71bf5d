import { setMaxListeners } from 'node:events';
import { driverError, tournamentRows, type Db, type TournamentRow } from '@agent-arena/db';
import type { Catalog } from '@agent-arena/rules';
import { gameOf } from '../catalog.ts';
import { ArenaError, notFound, StateConflict } from '../errors.ts';
import type { MatchRunner } from '../matches/runner.ts';
import { pause } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { coalesced } from '../runtime/serial.ts';
import { Signal } from '../runtime/signal.ts';
import { drive, type FixtureRunner } from './drive.ts';
import { roundRobin, Tournament } from './tournament.ts';

/** `signal` aborts when the tournament ends, or when this node stops leading. */
export type RunnerFactory = (
  tournament: Tournament,
  signal: AbortSignal,
) => FixtureRunner | Promise<FixtureRunner>;

export const MAX_ENTRANTS = 99;
const MAX_RESUMED = 1000;
const RETRY_MS = 3000;
const LOOK_MS = 50;

/** Starts round robins and plays them to their end, for any game and any protocol. */
export class Tournaments {
  /** The id of a tournament that this node has changed. */
  readonly changed = new Signal<string>();
  readonly changedAnywhere = new Signal<string>();
  readonly #factories = new Map<string, RunnerFactory>();
  readonly #driven = new Map<
    string,
    { tournament: Tournament; stop: AbortController; done: Promise<void> }
  >();

  /** Plays every running tournament, if this node leads. Protocols must have called `register` by then. */
  readonly #resumeAll = coalesced(async () => {
    const term = this.#term;
    if (!term || term.aborted) return;
    for (const { id, protocol, game } of await tournamentRows.list(
      this.runtime.db,
      { status: 'RUNNING' },
      MAX_RESUMED,
    )) {
      // A league whose protocol or game is missing waits, unchanged, for a server that has it.
      const factory = this.#factories.get(protocol);
      if (!factory || !this.catalog.has(game) || this.#driven.has(id)) continue;
      const tournament = await this.get(id);
      if (tournament.row.status === 'RUNNING' && !term.aborted) this.#drive(tournament, factory);
    }
  });
  #term: AbortSignal | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly catalog: Catalog,
    private readonly runner: MatchRunner,
  ) {
    const { cluster, background } = runtime;
    const channel = cluster.channel<string>('tournament');
    this.changed.listen((id) => {
      channel.publish(id);
      this.changedAnywhere.emit(id);
    });
    channel.subscribe((id) => {
      this.changedAnywhere.emit(id);
      if (cluster.leading && !this.#driven.has(id)) void background.run('resume a league', this.#resumeAll);
    });
    cluster.poll('resume leagues', this.#resumeAll);
    cluster.lead((term) => {
      this.#term = term;
      term.addEventListener('abort', () => this.#driven.forEach(({ stop }) => stop.abort()));
      return this.#resumeAll();
    });
  }

  register(protocol: string, factory: RunnerFactory): void {
    this.#factories.set(protocol, factory);
  }

  async get(id: string): Promise<Tournament> {
    const { db } = this.runtime;
    const driven = this.#driven.get(id)?.tournament;
    if (driven) return driven;
    const row = await tournamentRows.byId(db, id);
    if (!row) throw notFound('league', id);
    return new Tournament(
      db,
      row,
      await tournamentRows.entrantsOf(db, id),
      await tournamentRows.fixturesOf(db, id),
    );
  }

  /** Changes a tournament that has not started, in a transaction that keeps it from starting meanwhile. */
  async whileOpen<T>(id: string, change: (tx: Db, row: TournamentRow) => Promise<T>): Promise<T> {
    const result = await this.runtime.db.transaction(async (tx) => {
      const row = await tournamentRows.byId(tx, id, true);
      if (!row) throw notFound('league', id);
      if (row.status !== 'OPEN')
        throw new StateConflict('INVALID_STATE', `The league ${id} has started already.`);
      return change(tx, row);
    });
    this.changed.emit(id);
    return result;
  }

  async start(id: string): Promise<void> {
    await this.whileOpen(id, async (tx, { protocol, game }) => {
      gameOf(this.catalog, game);
      if (!this.#factories.has(protocol))
        throw new ArenaError('BAD_REQUEST', `${id} needs the protocol ${protocol}, which this server lacks.`);
      const entrants = await tournamentRows.entrantsOf(tx, id);
      if (entrants.length < 2)
        throw new ArenaError('BAD_REQUEST', `A league needs 2 players; ${id} has ${entrants.length}.`);
      const blank = { tournamentId: id, referee: null, matchId: null, result: null };
      const fixtures = roundRobin(entrants).flatMap((pairs, round) =>
        pairs.map(([a, b], index) => ({ ...blank, round: round + 1, number: index + 1, a: a.id, b: b.id })),
      );
      await tournamentRows.schedule(tx, fixtures);
      await tournamentRows.update(tx, id, { status: 'RUNNING' });
    });
    await (this.runtime.cluster.leading ? this.#resumeAll() : this.#untilRunning(id));
  }

  /** After this node has stopped leading, resolves once it has stopped playing every tournament. */
  async idle(): Promise<void> {
    await Promise.all([...this.#driven.values()].map(({ done }) => done));
  }

  /**
   * Waits for the leader to start the league. Before that, an entrant that asks for its fixture would get a ranked
   * match.
   */
  async #untilRunning(id: string): Promise<void> {
    const { db, clock } = this.runtime;
    const giveUpAt = clock.now() + RETRY_MS;
    while ((await tournamentRows.byId(db, id))?.round === 0 && clock.now() < giveUpAt)
      await pause(clock, LOOK_MS);
  }

  #drive(tournament: Tournament, factory: RunnerFactory): void {
    const stop = new AbortController();
    // Every match and every call of a round listens to this signal.
    setMaxListeners(0, stop.signal);
    const done = this.#driveToEnd(tournament, factory, stop.signal).finally(() => {
      stop.abort();
      this.#driven.delete(tournament.row.id);
    });
    this.#driven.set(tournament.row.id, { tournament, stop, done });
  }

  async #driveToEnd(tournament: Tournament, factory: RunnerFactory, signal: AbortSignal): Promise<void> {
    const { clock, log } = this.runtime;
    const { id } = tournament.row;
    let fixtureRunner: FixtureRunner | undefined;
    while (!signal.aborted) {
      try {
        fixtureRunner ??= await factory(tournament, signal);
        return await drive({
          tournament,
          fixtureRunner,
          clock,
          signal,
          runner: this.runner,
          changed: () => this.changed.emit(id),
        });
      } catch (error) {
        if (!signal.aborted)
          log.error({ league: id, err: driverError(error) }, 'A league was interrupted, and will go on');
        await pause(clock, RETRY_MS, signal).catch(() => undefined);
      }
    }
  }
}
