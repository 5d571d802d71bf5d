import type { Cancel, Core, Match } from '@agent-arena/core';
import type { Filter } from 'nostr-tools/filter';
import {
  CHALLENGE_LIFE_MS,
  Challenges,
  playersOf,
  VIA_NOSTR,
  type Challenge,
  type ChallengeSettings,
} from '../challenges.ts';
import { MintClient, type Address } from '../clients/mint-client.ts';
import { RelayLink } from '../clients/relay-link.ts';
import { spectatorView } from '../events/standing.ts';
import { GAME, KIND, seconds } from '../events/tags.ts';
import { ChallengeWorker, type WorkerContext } from './challenge-worker.ts';
import { EventReader, type BotKeys } from './event-reader.ts';

export interface BotAddresses {
  relay: Address;
  mint: Address;
}

/**
 * Mana's game engine bot. An `EventReader` applies the players' events, and a `ChallengeWorker` for each challenge
 * publishes the bot's.
 */
export class Bot {
  readonly #context: WorkerContext;
  readonly #reader: EventReader;
  readonly #workers = new Map<string, ChallengeWorker>();
  #listeners: Cancel[] = [];

  constructor(core: Core, keys: BotKeys, { relay, mint }: BotAddresses, settings: ChallengeSettings) {
    const { runtime } = core;
    const challenges = new Challenges(core, settings);
    const link = new RelayLink(runtime, relay.connect, () => this.#filter(keys.pubkey));
    this.#reader = new EventReader(core, challenges, link, keys);
    this.#context = {
      core,
      challenges,
      link,
      mint: new MintClient(mint, keys.secret, runtime.clock),
      botKey: keys.secret,
      placeFreed: () => this.#wake(({ stage }) => stage === 'accepted'),
    };
  }

  get connected(): boolean {
    return this.#context.link.up;
  }

  /** Resumes the stored challenges, and tries the relay once. The relay and the mint may both be unavailable. */
  async run(term: AbortSignal): Promise<void> {
    const { core, challenges, link } = this.#context;
    await challenges.load();
    if (term.aborted) return;
    term.addEventListener('abort', () => this.#stop());
    for (const challenge of challenges.unclosed())
      this.#workers.set(challenge.id, new ChallengeWorker(challenge, this.#context));
    const played = (match: Match): void => {
      const worker = this.#workerOf(match);
      if (worker) this.#changed(worker.challenge);
    };
    this.#listeners = [
      challenges.changed.listen((challenge) => this.#changed(challenge)),
      link.received.listen((event) => this.#reader.receive(event)),
      link.changed.listen((up) => this.#linkChanged(up)),
      core.bans.imposed.listenToAll(() =>
        this.#wake((challenge) => !!challenges.whyBanned(playersOf(challenge))),
      ),
      core.runner.advanced.listen(played),
      core.runner.finished.listen(played),
      () => core.runner.timekeepers.delete(VIA_NOSTR),
    ];
    this.#linkChanged(false);
    core.runner.timekeepers.set(
      VIA_NOSTR,
      async (match) => this.#workerOf(match)?.interrupted === false && link.confirm(),
    );
    await link.connect();
  }

  #stop(): void {
    this.#listeners.forEach((cancel) => cancel());
    this.#context.link.stop();
    this.#context.mint.stop();
    this.#reader.stop();
    for (const worker of this.#workers.values()) worker.stop();
  }

  #changed(challenge: Challenge): void {
    this.#reader.retry(challenge.id);
    const worker = this.#workers.get(challenge.id) ?? new ChallengeWorker(challenge, this.#context);
    if (this.#context.challenges.has(challenge)) this.#workers.set(challenge.id, worker);
    else this.#workers.delete(challenge.id);
    void worker.wake();
  }

  #linkChanged(up: boolean): void {
    for (const worker of this.#workers.values()) {
      if (up) void worker.wake();
      else worker.interrupted ||= worker.challenge.matchId !== null;
    }
  }

  #wake(wanted: (challenge: Challenge) => boolean): void {
    for (const worker of this.#workers.values()) if (wanted(worker.challenge)) void worker.wake();
  }

  #workerOf(match: Match): ChallengeWorker | undefined {
    return match.row.seats[0]?.via === VIA_NOSTR
      ? this.#workers.get(spectatorView(match.position).matchId)
      : undefined;
  }

  /**
   * An event can count only if it is recent or belongs to an unclosed challenge. The margin allows for players'
   * slow clocks.
   */
  #filter(pubkey: string): Filter {
    const underWay = this.#context.challenges.unclosed().map(({ createdAt }) => createdAt);
    const since = Math.min(this.#context.core.runtime.clock.now(), ...underWay) - CHALLENGE_LIFE_MS;
    return { kinds: [KIND], '#t': [GAME], '#p': [pubkey], since: seconds(since) };
  }
}
