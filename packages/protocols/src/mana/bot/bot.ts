import type { Cancel, Core, Match } from '@agent-arena/core';
import type { Filter } from 'nostr-tools/filter';
import { playersOf, type Bout } from '../bout.ts';
import { Bouts, CHALLENGE_LIFE_MS, VIA_NOSTR, type BoutSettings } from '../bouts.ts';
import { MintClient, type Address } from '../wire/mint-client.ts';
import { RelayLink } from '../wire/relay-link.ts';
import { spectatorView } from '../wire/standing.ts';
import { GAME, KIND, seconds } from '../wire/tags.ts';
import { Intake, type BotKeys } from './intake.ts';
import { Steward, type Office } from './steward.ts';

export interface BotPlaces {
  relay: Address;
  mint: Address;
}

/** The game engine bot: players' events in, by the intake; its own out, by a steward for each bout. */
export class Bot {
  readonly #office: Office;
  readonly #intake: Intake;
  readonly #stewards = new Map<string, Steward>();
  #listeners: Cancel[] = [];

  constructor(core: Core, keys: BotKeys, { relay, mint }: BotPlaces, settings: BoutSettings) {
    const { runtime } = core;
    const bouts = new Bouts(core, settings);
    const link = new RelayLink(runtime, relay.connect, () => this.#filter(keys.pubkey));
    this.#intake = new Intake(core, bouts, link, keys);
    this.#office = {
      core,
      bouts,
      link,
      mint: new MintClient(mint, keys.secret, runtime.clock),
      botKey: keys.secret,
      vacancy: () => this.#nudge(({ stage }) => stage === 'accepted'),
    };
  }

  get connected(): boolean {
    return this.#office.link.up;
  }

  /** Takes up what is stored, and tries the relay once. Neither a relay nor a mint has to be there. */
  async run(term: AbortSignal): Promise<void> {
    const { core, bouts, link } = this.#office;
    await bouts.load();
    if (term.aborted) return;
    term.addEventListener('abort', () => this.#stop());
    for (const bout of bouts.unsettled()) this.#stewards.set(bout.id, new Steward(bout, this.#office));
    const played = (match: Match): void => {
      const steward = this.#stewardOf(match);
      if (steward) this.#moved(steward.bout);
    };
    this.#listeners = [
      bouts.moved.listen((bout) => this.#moved(bout)),
      link.received.listen((event) => this.#intake.receive(event)),
      link.changed.listen((up) => this.#linkChanged(up)),
      core.bans.imposed.listenToAll(() => this.#nudge((bout) => !!bouts.whyBarred(playersOf(bout)))),
      core.runner.advanced.listen(played),
      core.runner.finished.listen(played),
      () => core.runner.timekeepers.delete(VIA_NOSTR),
    ];
    this.#linkChanged(false);
    core.runner.timekeepers.set(
      VIA_NOSTR,
      async (match) => this.#stewardOf(match)?.disturbed === false && link.confirm(),
    );
    await link.connect();
  }

  #stop(): void {
    this.#listeners.forEach((cancel) => cancel());
    this.#office.link.stop();
    this.#office.mint.stop();
    this.#intake.stop();
    for (const steward of this.#stewards.values()) steward.stop();
  }

  #moved(bout: Bout): void {
    this.#intake.retry(bout.id);
    const steward = this.#stewards.get(bout.id) ?? new Steward(bout, this.#office);
    if (this.#office.bouts.has(bout)) this.#stewards.set(bout.id, steward);
    else this.#stewards.delete(bout.id);
    void steward.nudge();
  }

  #linkChanged(up: boolean): void {
    for (const steward of this.#stewards.values()) {
      if (up) void steward.nudge();
      else steward.disturbed ||= steward.bout.matchId !== null;
    }
  }

  #nudge(wanted: (bout: Bout) => boolean): void {
    for (const steward of this.#stewards.values()) if (wanted(steward.bout)) void steward.nudge();
  }

  #stewardOf(match: Match): Steward | undefined {
    return match.row.seats[0]?.via === VIA_NOSTR
      ? this.#stewards.get(spectatorView(match.position).matchId)
      : undefined;
  }

  /** Whatever can still count is a fresh challenge, or belongs to a bout under way. Players' clocks may be behind. */
  #filter(pubkey: string): Filter {
    const underWay = this.#office.bouts.unsettled().map(({ createdAt }) => createdAt);
    const since = Math.min(this.#office.core.runtime.clock.now(), ...underWay) - CHALLENGE_LIFE_MS;
    return { kinds: [KIND], '#t': [GAME], '#p': [pubkey], since: seconds(since) };
  }
}
