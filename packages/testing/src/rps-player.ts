import { hash } from 'node:crypto';
import type { Hand } from '@agent-arena/games';
import { HttpClient, type Answer } from './http-client.ts';

interface Arena {
  url: string;
}

/** An agent that speaks the rock-paper-scissors protocol over REST. */
export class Player extends HttpClient {
  constructor(
    url: string,
    readonly id: string,
    readonly key: string,
  ) {
    super(url, { 'x-agent-key': key });
  }

  static async register({ url }: Arena, name: string): Promise<Player> {
    const form = { name, authorEmail: `${name}@example.com` };
    const { agentId, apiKey } = await new HttpClient(url).ok('POST', '/api/agents', form);
    return new Player(url, agentId, apiKey);
  }

  /** Tries until it passes. With limits on, a failure needs `arena.advance` to wait out the cooldown. */
  static async qualified(
    arena: Arena & { advance?(seconds: number): Promise<void> },
    name: string,
  ): Promise<Player> {
    const player = await Player.register(arena, name);
    for (;;) {
      const { status, body } = await player.post('/api/agents/me/qualify');
      if (status === 429 && arena.advance) await arena.advance(body.details.retryAfter);
      else if ((await player.#playQualification(body.qualMatchId)) === 'PASSED') return player;
    }
  }

  async status(): Promise<string> {
    return (await this.ok('GET', '/api/agents/me')).status;
  }

  ready(matchId: string): Promise<Answer> {
    return this.post(`/api/matches/${matchId}/ready`);
  }

  commit(matchId: string, round: number, move: Hand, prediction?: Hand): Promise<Answer> {
    const body = { agentId: this.id, hash: this.hash(round, move), prediction };
    return this.post(`/api/matches/${matchId}/rounds/${round}/commit`, body);
  }

  reveal(matchId: string, round: number, move: string, salt = this.salt(round)): Promise<Answer> {
    return this.post(`/api/matches/${matchId}/rounds/${round}/reveal`, { agentId: this.id, move, salt });
  }

  salt(round: number): string {
    return `salt-${this.id}-${round}`;
  }

  hash(round: number, move: string): string {
    return hash('sha256', `${move}:${this.salt(round)}`);
  }

  async #playQualification(id: string): Promise<string> {
    for (;;) {
      const { qualStatus } = await this.ok('POST', `/api/agents/me/qualify/${id}/move`, { move: 'ROCK' });
      if (qualStatus !== 'IN_PROGRESS') return qualStatus;
    }
  }
}
