import { randomBytes } from 'node:crypto';
import { systemClock } from '@agent-arena/core';
import { manaCommitment } from '@agent-arena/games';
import { RelayConnection, tagValue, typesOf } from '@agent-arena/protocols/mana';
import { HttpClient, Inbox, type Json } from '@agent-arena/testing';
import { Wallet, type Proof } from '@cashu/cashu-ts';
import { encrypt, getConversationKey } from 'nostr-tools/nip44';
import { finalizeEvent, generateSecretKey, getPublicKey, type NostrEvent } from 'nostr-tools/pure';
import { onTestFinished } from 'vitest';

/** A bot's relay and mint as its players find them, with all that the bot publishes. */
export class Ring {
  readonly #said = new Inbox<NostrEvent>();
  #relay: RelayConnection | undefined;

  private constructor(
    readonly http: HttpClient,
    readonly bot: { pubkey: string; relay_url: string; mint_url: string },
    readonly now: () => number,
  ) {}

  /** @param url What the bot's `/status` is under. */
  static async at(url: string, now = Date.now): Promise<Ring> {
    const http = new HttpClient(url);
    const ring = new Ring(http, await http.ok('GET', '/status'), now);
    await ring.connect();
    return ring;
  }

  async connect(): Promise<void> {
    const relay = (this.#relay = new RelayConnection(this.bot.relay_url, systemClock));
    onTestFinished(() => relay.end('the test is over'));
    await relay.opened;
    await relay.subscribe({ authors: [this.bot.pubkey] }, (event) => {
      if (!this.#said.all.some(({ id }) => id === event.id)) this.#said.put(event);
    });
  }

  async send(...events: NostrEvent[]): Promise<void> {
    for (const event of events) await this.#relay?.publish(event);
  }

  /** The types of what the bot has published for a match. */
  said(matchId: string): string[] {
    return this.#said.all.filter((event) => tagValue(event, 'match_id') === matchId).flatMap(typesOf);
  }

  /** The content of the bot's event, once it is there. */
  async hear(matchId: string, type: string, round?: number): Promise<Json> {
    const wanted = (event: NostrEvent): boolean =>
      tagValue(event, 'match_id') === matchId &&
      typesOf(event)[0] === type &&
      (!round || JSON.parse(event.content).round === round);
    return JSON.parse((this.#said.all.find(wanted) ?? (await this.#said.take(wanted))).content);
  }

  async fighter(league = 0): Promise<Fighter> {
    const { keysets } = await new HttpClient(this.bot.mint_url).ok('GET', '/v1/keysets');
    const keysetId = keysets.find((keyset: Json) => keyset.league === league).id;
    const wallet = new Wallet(this.bot.mint_url, { unit: 'mana', keysetId });
    await wallet.loadMint();
    const [token] = await wallet.mintProofs(
      'faucet',
      1,
      await wallet.createMintQuote('faucet', { amount: 1 }),
    );
    return new Fighter(this, token as Proof);
  }

  async begin(matchId: string): Promise<[Fighter, Fighter]> {
    const [a, b] = [await this.fighter(0), await this.fighter(5)];
    await this.send(a.challenge(matchId, b), b.accept(matchId, a));
    await this.hear(matchId, 'match_announcement');
    return [a, b];
  }

  /** Plays from a round to the end, each fighter sending its units in order. Gives the result. */
  async fight(matchId: string, fighters: Fighter[], fromRound = 1): Promise<Json> {
    for (let round = fromRound; ; round++) {
      if ((await this.round(matchId, fighters, round)).match_over) return this.hear(matchId, 'match_result');
    }
  }

  async round(matchId: string, fighters: Fighter[], round: number): Promise<Json> {
    await this.send(...fighters.map((fighter) => fighter.commit(matchId, round)));
    await this.hear(matchId, 'reveal_request', round);
    await this.send(...fighters.map((fighter) => fighter.reveal(matchId, round)));
    return this.hear(matchId, 'round_result', round);
  }
}

/** Writes a player's events, and leaves it to the test when and whether they are sent. */
export class Fighter {
  readonly pubkey: string;
  readonly #nonce = randomBytes(32).toString('hex');

  constructor(
    private readonly ring: Ring,
    readonly token: Pick<Proof, 'id' | 'secret' | 'C'>,
    readonly key = generateSecretKey(),
  ) {
    this.pubkey = getPublicKey(key);
  }

  holding(token: Fighter['token']): Fighter {
    return new Fighter(this.ring, token, this.key);
  }

  challenge(matchId: string, other: Fighter): NostrEvent {
    return this.event(matchId, [['challenge'], ['challenged', other.pubkey]], this.#stake());
  }

  accept(matchId: string, other: Fighter): NostrEvent {
    return this.event(matchId, [['challenge_accepted'], ['challenger', other.pubkey]], this.#stake());
  }

  commit(matchId: string, round: number, unit = round - 1): NostrEvent {
    const token = { pubkey: this.pubkey, secret: this.token.secret, signature: this.token.C };
    const hash = manaCommitment({ token, unit, round, matchId, nonce: this.#nonce });
    return this.event(matchId, [['commitment'], ['round', `${round}`]], hash);
  }

  reveal(matchId: string, round: number, unit = round - 1): NostrEvent {
    const content = JSON.stringify({ ...this.#shown(), unit_index: unit, round, nonce: this.#nonce });
    return this.event(
      matchId,
      [['reveal'], ['round', `${round}`], ['e', this.commit(matchId, round, unit).id]],
      content,
    );
  }

  event(matchId: string, tags: string[][], content: string): NostrEvent {
    const common = [
      ['match_id', matchId],
      ['game', 'mana-strategy'],
      ['t', 'mana-strategy'],
      ['p', this.ring.bot.pubkey],
    ];
    return finalizeEvent(
      { kind: 1, created_at: Math.floor(this.ring.now() / 1000), tags: [...common, ...tags], content },
      this.key,
    );
  }

  /** The amount that a stock wallet gets for the loot with this fighter's key. */
  async redeem({ loot_token }: Json): Promise<number> {
    const wallet = new Wallet(loot_token.mint_url, { unit: 'loot' });
    await wallet.loadMint();
    const proofs = await wallet.receive(loot_token.token, {
      privkey: Buffer.from(this.key).toString('hex'),
      requireDleq: true,
    });
    return proofs.reduce((sum, { amount }) => sum + Number(amount.toString()), 0);
  }

  #shown(): object {
    return { mana_token_secret: this.token.secret, mana_token_signature: this.token.C };
  }

  #stake(): string {
    const stake = JSON.stringify({ ...this.#shown(), keyset_id: this.token.id });
    return encrypt(stake, getConversationKey(this.key, this.ring.bot.pubkey));
  }
}
