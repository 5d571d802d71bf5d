import type { Match } from '@agent-arena/core';
import { catalog, parityOf, type EvenOddView, type Parity } from '@agent-arena/games';
import { open, reapply, type Entry, type Game, type Outcome, type Position } from '@agent-arena/rules';
import type { Assignment, Body } from '../wire/messages.ts';
import type { Peer } from '../wire/peer.ts';
import { PlayerCalls, type Referee } from './player-calls.ts';
import { askParity, invite, type Reply } from './questions.ts';

type GameResult = Body<'GAME_OVER'>['game_result'];

/**
 * The even_odd match that a referee is running. The arena's referee uses a stored match, and a standalone one uses
 * memory.
 */
export interface RefereedMatch {
  toAct(): number[];
  choose(seat: number, choice: Parity): Promise<unknown>;
  /** Ends the match with these seats at fault. */
  fail(seats: number[], reason: string): Promise<unknown>;
  ending(): { view: EvenOddView; outcome: Outcome } | null;
}

/**
 * Invites both players, asks for their choices, and tells them the result. After a restart, a seat that has chosen
 * is not asked again.
 */
export async function refereeMatch(
  referee: Referee,
  assignment: Assignment,
  peers: Peer[],
  match: RefereedMatch,
): Promise<GameResult> {
  const ids = [assignment.player_A_id, assignment.player_B_id];
  const players = peers.map((peer, seat) => {
    const [player_id = '', opponent_id = ''] = seat === 0 ? ids : ids.toReversed();
    const record = assignment.records?.[player_id] ?? { wins: 0, losses: 0, draws: 0 };
    const role = seat === 0 ? 'PLAYER_A' : 'PLAYER_B';
    return new PlayerCalls(referee, peer, { ...assignment, player_id, opponent_id, record, role });
  });

  /** Asks both players at once, and waits for both, because the result depends on whether one or both failed. */
  async function fromBoth(
    step: (player: PlayerCalls, seat: number) => Promise<Reply<unknown>>,
  ): Promise<void> {
    const asked = [...players.entries()].filter(([seat]) => match.toAct().includes(seat));
    const replies = await Promise.allSettled(
      asked.map(async ([seat, player]) => ({ seat, ...(await step(player, seat)) })),
    );
    const failures = replies.flatMap((reply) => {
      if (reply.status === 'rejected') throw reply.reason;
      return 'failure' in reply.value
        ? { seat: reply.value.seat, why: `${ids[reply.value.seat]} ${reply.value.failure}` }
        : [];
    });
    if (failures.length === 0 || match.ending()) return;
    await match.fail(
      failures.map(({ seat }) => seat),
      `forfeit: ${failures.map(({ why }) => why).join('; ')}`,
    );
  }

  await fromBoth(invite);
  await fromBoth(async (player, seat) => {
    const reply = await askParity(player);
    if ('value' in reply && !match.ending()) await match.choose(seat, reply.value);
    return reply;
  });

  const ending = match.ending();
  if (!ending) throw new Error(`${assignment.match_id} has not ended`);
  const result = gameResult(ids, ending.view, ending.outcome);
  await Promise.all(players.map((player) => player.gameOver(result)));
  return result;
}

function gameResult(
  ids: string[],
  { choices, drawnNumber }: EvenOddView,
  { verdicts, reason }: Outcome,
): GameResult {
  const winner = ids[verdicts?.indexOf('WIN') ?? -1] ?? null;
  const common = {
    winner_player_id: winner,
    choices: Object.fromEntries(ids.map((id, seat) => [id, choices[seat] ?? null])),
  };
  if (drawnNumber === null) {
    const why = `${reason?.replace('forfeit: ', '')}. ${winner ? `${winner} wins by default` : 'Nobody wins'}`;
    return { ...common, status: 'TECHNICAL_LOSS', drawn_number: null, number_parity: null, reason: why };
  }
  const parity = parityOf(drawnNumber);
  const who = winner ? `${winner} chose ${parity}` : `Both chose ${choices[0]}`;
  return {
    ...common,
    status: winner ? 'WIN' : 'DRAW',
    drawn_number: drawnNumber,
    number_parity: parity,
    reason: `${who}, and the number was ${drawnNumber}`,
  };
}

const evenOdd: Game = catalog.even_odd;

function reading(position: () => Position): Pick<RefereedMatch, 'toAct' | 'ending'> {
  return {
    toAct: () => position().turns.flatMap((turn, seat) => (turn === null ? [] : seat)),
    ending() {
      const { state, outcome } = position();
      return outcome && { view: evenOdd.view(state, null) as EvenOddView, outcome };
    },
  };
}

export function storedMatch(stored: Match): RefereedMatch {
  return {
    ...reading(() => stored.position),
    choose: (seat, move) => stored.move({ seat, move }),
    fail: ([seat = 0, second], reason) =>
      second === undefined ? stored.forfeit(seat, reason) : stored.abort(reason),
  };
}

/** A standalone referee has no database, so its match lives in memory. */
export function inMemoryMatch(seed: string): RefereedMatch {
  let position = open(evenOdd, { seed, seats: 2, options: { moveTimeoutSec: 1 }, at: 0 });
  const apply = (entry: Entry): Promise<Position> =>
    Promise.resolve((position = reapply(evenOdd, position, entry)));
  return {
    ...reading(() => position),
    choose: (seat, move) => apply({ type: 'move', at: 0, seat, turn: position.turns[seat] ?? 0, move }),
    fail: ([seat = 0, second], reason) =>
      apply(
        second === undefined ? { type: 'forfeit', at: 0, seat, reason } : { type: 'abort', at: 0, reason },
      ),
  };
}
