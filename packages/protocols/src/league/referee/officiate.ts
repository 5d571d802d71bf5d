import { parityOf, type EvenOddView, type Parity } from '@agent-arena/games';
import type { Outcome } from '@agent-arena/rules';
import type { Assignment, Body } from '../wire/messages.ts';
import type { Peer } from '../wire/peer.ts';
import { askParity, invite, type Reply } from './questions.ts';
import { SeatLine, type Whistle } from './seat-line.ts';

type GameResult = Body<'GAME_OVER'>['game_result'];

/** One match of even_odd under the catalog's rules: the arena's stored match, or a lone referee's own. */
export interface Table {
  toAct(): number[];
  choose(seat: number, choice: Parity): Promise<unknown>;
  /** Ends the match with these seats at fault. */
  fail(seats: number[], reason: string): Promise<unknown>;
  ending(): { view: EvenOddView; outcome: Outcome } | null;
}

/** Invites, asks and tells both players. After a restart, a seat that has chosen is not asked again. */
export async function officiate(
  whistle: Whistle,
  match: Assignment,
  peers: Peer[],
  table: Table,
): Promise<GameResult> {
  const ids = [match.player_A_id, match.player_B_id];
  const lines = peers.map((peer, seat) => {
    const [player_id = '', opponent_id = ''] = seat === 0 ? ids : ids.toReversed();
    const record = match.records?.[player_id] ?? { wins: 0, losses: 0, draws: 0 };
    const role = seat === 0 ? 'PLAYER_A' : 'PLAYER_B';
    return new SeatLine(whistle, peer, { ...match, player_id, opponent_id, record, role });
  });

  /** Both at once, and each to its end: whether one or both failed decides the result. */
  async function fromBoth(step: (line: SeatLine, seat: number) => Promise<Reply<unknown>>): Promise<void> {
    const asked = [...lines.entries()].filter(([seat]) => table.toAct().includes(seat));
    const replies = await Promise.allSettled(
      asked.map(async ([seat, line]) => ({ seat, ...(await step(line, seat)) })),
    );
    const failures = replies.flatMap((reply) => {
      if (reply.status === 'rejected') throw reply.reason;
      return 'failure' in reply.value
        ? { seat: reply.value.seat, why: `${ids[reply.value.seat]} ${reply.value.failure}` }
        : [];
    });
    if (failures.length === 0 || table.ending()) return;
    await table.fail(
      failures.map(({ seat }) => seat),
      `forfeit: ${failures.map(({ why }) => why).join('; ')}`,
    );
  }

  await fromBoth(invite);
  await fromBoth(async (line, seat) => {
    const reply = await askParity(line);
    if ('value' in reply && !table.ending()) await table.choose(seat, reply.value);
    return reply;
  });

  const ending = table.ending();
  if (!ending) throw new Error(`${match.match_id} has not ended`);
  const result = gameResult(ids, ending.view, ending.outcome);
  await Promise.all(lines.map((line) => line.gameOver(result)));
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
