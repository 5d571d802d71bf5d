import { createHash, randomInt, randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Agent } from '../harness/arena.ts';
import { eventOf, Http } from '../harness/http.ts';

const QUALIFICATION_TRIES = 30;

const qualification = z.object({ qualMatchId: z.string() });
const qualificationRound = z.object({ qualStatus: z.enum(['IN_PROGRESS', 'PASSED', 'FAILED']) });
const assigned = z.object({ matchId: z.string() });
const opened = z.object({ round: z.number() });
const outcome = z.object({ reason: z.string().nullish() });

const anyHand = (): string | undefined => ['ROCK', 'PAPER', 'SCISSORS'][randomInt(3)];

/** A bot as docs/rps.md describes one. It answers every event at once. */
export class RpsPlayer {
  readonly #api: Http;
  /** Streams have their own client, so that one never takes the connection that calls keep open. */
  readonly #streams: Http;

  constructor(
    url: string,
    private readonly agent: Agent,
    timed: (ms: number) => void,
  ) {
    const headers = { 'x-agent-key': agent.apiKey };
    this.#api = new Http(url, headers, timed);
    this.#streams = new Http(url, headers);
  }

  async qualify(): Promise<void> {
    for (let tries = 0; tries < QUALIFICATION_TRIES; tries++) {
      const { qualMatchId } = qualification.parse(await this.#api.post('/api/agents/me/qualify'));
      let status = 'IN_PROGRESS';
      while (status === 'IN_PROGRESS') {
        const round = await this.#api.post(`/api/agents/me/qualify/${qualMatchId}/move`, { move: anyHand() });
        status = qualificationRound.parse(round).qualStatus;
      }
      if (status === 'PASSED') return;
    }
    throw new Error(`${this.agent.agentId} never qualified`);
  }

  async findMatch(): Promise<string> {
    await this.#api.post('/api/queue');
    return assigned.parse(await this.#follow('/api/queue/events', 'MATCH_ASSIGNED')).matchId;
  }

  async play(matchId: string): Promise<void> {
    const { agentId } = this.agent;
    const path = `/api/matches/${matchId}`;
    let secret = { move: anyHand(), salt: '' };
    let sent = this.#api.post(`${path}/ready`);
    const send = (step: string, event: unknown, body: object): void => {
      const { round } = opened.parse(event);
      sent = sent.then(() => this.#api.post(`${path}/rounds/${round}/${step}`, { agentId, ...body }));
    };

    const end = await this.#follow(`${path}/events`, 'MATCH_FINISHED', (type, data) => {
      if (type === 'ROUND_START') {
        secret = { move: anyHand(), salt: randomUUID() };
        const hash = createHash('sha256').update(`${secret.move}:${secret.salt}`).digest('hex');
        send('commit', data, { hash, prediction: anyHand() });
      }
      if (type === 'BOTH_COMMITTED') send('reveal', data, secret);
      if (type === 'ROUND_RESULT') assertPlayed(matchId, data);
    });
    assertPlayed(matchId, end);
    await sent;
  }

  /** Resolves with the data of the event named `last`. */
  async #follow(path: string, last: string, hear?: (type: string, data: unknown) => void): Promise<unknown> {
    let onLast: (data: unknown) => void;
    const heard = new Promise((resolve) => (onLast = resolve));
    const stream = await this.#streams.stream(path, (frame) => {
      const event = eventOf(frame);
      if (event?.type === 'ERROR' || event?.type === 'REMOVED') throw new Error(`${path}: ${frame}`);
      if (event?.type === last) onLast(event.data);
      else if (event) hear?.(event.type, event.data);
    });
    const data = await new Promise((resolve, reject) => {
      stream.on('close', () => reject(new Error(`${path} ended before ${last}`)));
      void heard.then(resolve);
    });
    stream.destroy();
    return data;
  }
}

function assertPlayed(matchId: string, data: unknown): void {
  const { reason } = outcome.parse(data);
  if (reason) throw new Error(`${matchId} had a forfeit: ${reason}`);
}
