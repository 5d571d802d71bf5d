import type { Hand } from '@agent-arena/games';
import { expect } from 'vitest';
import { Player } from './rps-player.ts';
import type { TestArena } from './test-arena.ts';

/** A hand, or a hand and a prediction. */
type Throw = Hand | [Hand, Hand];

/** Two players in one ranked match. In their first, `a` has seat A. */
export class Duel {
  round = 1;

  private constructor(
    private readonly arena: TestArena,
    readonly a: Player,
    readonly b: Player,
    readonly id: string,
  ) {}

  /** In the ready check. Without players, qualifies `alice` and `bob`. */
  static async matched(arena: TestArena, players?: [Player, Player]): Promise<Duel> {
    const [a, b] = players ?? [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
    await a.ok('POST', '/api/queue');
    await b.ok('POST', '/api/queue');
    return new Duel(arena, a, b, (await a.ok('GET', '/api/queue/me')).matchId);
  }

  /** With round 1 open. */
  static async started(arena: TestArena, players?: [Player, Player]): Promise<Duel> {
    const duel = await Duel.matched(arena, players);
    for (const player of [duel.a, duel.b]) expect((await player.ready(duel.id)).status).toBe(200);
    return duel;
  }

  /** Plays the open round `times` over, each time waiting out the pause that follows. */
  async play(a: Throw, b: Throw, times = 1): Promise<void> {
    const sides = [
      [this.a, ...[a].flat()],
      [this.b, ...[b].flat()],
    ] as [Player, Hand, Hand?][];
    for (const last = this.round + times; this.round < last; this.round++) {
      for (const [player, hand, prediction] of sides) {
        expect((await player.commit(this.id, this.round, hand, prediction)).status).toBe(200);
      }
      for (const [player, hand] of sides)
        expect((await player.reveal(this.id, this.round, hand)).status).toBe(200);
      if (!(await this.arena.services.runner.find(this.id)).result) {
        await this.arena.advance(this.arena.services.runner.timing.roundIntervalSec);
      }
    }
  }

  /** `a` wins four rounds running. */
  sweep(): Promise<void> {
    return this.play('ROCK', 'SCISSORS', 4);
  }
}
