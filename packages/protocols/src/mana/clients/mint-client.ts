import { hash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import type { Clock } from '@agent-arena/core';
import { messageOf } from '@agent-arena/core/input';
import { HTTPAuth } from 'nostr-tools/kinds';
import { finalizeEvent } from 'nostr-tools/pure';
import { z } from 'zod';
import { seconds } from '../events/tags.ts';
import type { Stake } from '../schema.ts';
import { ANSWER_MS, Unavailable } from './relay-connection.ts';

/** Where the bot connects to a relay or a mint, and the URL that others know it by. Wallets tell mints apart by that. */
export interface Address {
  connect: string;
  known: string;
}

/** A token's league, or why it is no good. */
export type TokenCheck = { league: number } | { fault: string };

const verification = z.object({
  tokens: z.array(
    z.object({ valid: z.boolean(), league: z.int().min(0).max(15).nullish(), reason: z.string().optional() }),
  ),
});
const loot = z.object({ token: z.string().startsWith('cashu'), mint_url: z.string() });

class Refused extends Error {
  constructor(
    readonly status: number,
    body: string,
  ) {
    super(`${status} ${body.slice(0, 300)}`);
  }
}

/** The bot's calls to a mint. Burning and loot are idempotent by match, so any of them may be repeated. */
export class MintClient {
  readonly #stopped = new AbortController();

  constructor(
    private readonly address: Address,
    private readonly botKey: Uint8Array,
    private readonly clock: Clock,
  ) {
    setMaxListeners(0, this.#stopped.signal);
  }

  /** With `burnFor`, a match's id, the stakes are also burned: all of them or none. */
  async verify(stakes: Stake[], burnFor?: string): Promise<TokenCheck[]> {
    const tokens = stakes.map(({ secret, signature, keysetId }) => ({
      secret,
      signature,
      keyset_id: keysetId,
    }));
    const schema = verification.refine((answer) => answer.tokens.length === stakes.length);
    const answer = await this.#post('/verify-token', { tokens, match_id: burnFor }, schema).catch(
      (error: unknown) => {
        // A 409 means that other tokens were burned for this id. That happens only if the bot lost its records, so
        // a retry cannot help.
        if (error instanceof Unavailable && error.cause instanceof Refused && error.cause.status === 409)
          return null;
        throw error;
      },
    );
    if (!answer) return stakes.map(() => ({ fault: 'the mint has burned others for this match_id' }));
    return answer.tokens.map(({ valid, league, reason = 'it is not valid' }) =>
      valid && typeof league === 'number' ? { league } : { fault: reason },
    );
  }

  async loot(winner: string, amount: number, matchId: string): Promise<{ token: string; mintUrl: string }> {
    const answer = await this.#post('/mint/loot', { winner_npub: winner, amount, match_id: matchId }, loot);
    return { token: answer.token, mintUrl: answer.mint_url };
  }

  stop(): void {
    this.#stopped.abort();
  }

  async #post<T>(path: string, payload: object, schema: z.ZodType<T>): Promise<T> {
    const body = JSON.stringify(payload);
    const headers = { 'content-type': 'application/json', authorization: this.#authorization(path, body) };
    const call = new AbortController();
    const abort = (): void => call.abort(new Error(`no answer in ${ANSWER_MS / 1000} s`));
    const cancel = this.clock.after(ANSWER_MS, abort);
    this.#stopped.signal.addEventListener('abort', abort);
    try {
      this.#stopped.signal.throwIfAborted();
      const request = { method: 'POST', headers, body, redirect: 'error', signal: call.signal } as const;
      const response = await fetch(this.address.connect + path, request);
      if (!response.ok) throw new Refused(response.status, await response.text());
      return schema.parse(await response.json());
    } catch (error) {
      const cause = error instanceof TypeError ? (error.cause ?? error) : error;
      throw new Unavailable(`The mint failed at ${path}: ${messageOf(cause)}`, { cause });
    } finally {
      cancel();
      this.#stopped.signal.removeEventListener('abort', abort);
    }
  }

  /** Signs the request by NIP-98. The helper in nostr-tools is not used, because it reads the system clock. */
  #authorization(path: string, body: string): string {
    const tags = [
      ['u', this.address.known + path],
      ['method', 'POST'],
      ['payload', hash('sha256', body)],
    ];
    const proof = { kind: HTTPAuth, created_at: seconds(this.clock.now()), tags, content: '' };
    return `Nostr ${btoa(JSON.stringify(finalizeEvent(proof, this.botKey)))}`;
  }
}
