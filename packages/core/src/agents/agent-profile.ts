import { matchRows, recordRows, type Played } from '@agent-arena/db';
import type { AgentProfile, OwnProfile } from '../answers/agents.ts';
import { checkEverPlayed } from '../catalog.ts';
import type { Core } from '../core.ts';
import { summariseRow } from '../matches/summary.ts';
import { banOf } from '../moderation/bans.ts';
import { iso } from '../runtime/clock.ts';
import type { Agent } from './agents.ts';

type Rivalry = AgentProfile['headToHead'][number];

/** Only the latest matches are read, so that the page costs the same however long an agent has played. */
const MATCHES_READ = 200;
const LISTED = 10;

export async function agentProfileOf(
  { agents, ladders, runtime, catalog }: Core,
  idOrName: string,
  asked?: string,
): Promise<AgentProfile> {
  const { id: agentId, name, description, avatarUrl, createdAt, bannedAt } = await agents.get(idOrName);
  const [places, recent, cutShort] = await Promise.all([
    bannedAt === null ? ladders.placesOf(agentId, name) : [],
    matchRows.list(runtime.db, { agentId }, LISTED),
    recordRows.cutShort(runtime.db, agentId, MATCHES_READ),
  ]);
  if (asked) await checkEverPlayed(runtime.db, catalog, asked);
  const game = asked || (places[0]?.game ?? null);
  // An agent that is not on this ladder has no ranked matches, and looking would read all that it has played.
  const ranked =
    game && (bannedAt !== null || places.some((place) => place.game === game))
      ? await recordRows.ranked(runtime.db, agentId, game, MATCHES_READ)
      : [];
  const seatIn = ({ seats }: Played): number => seats.findIndex((seat) => seat.agentId === agentId);

  const history = ranked
    .toReversed()
    .flatMap((row) => {
      const rating = row.result.ratings?.[seatIn(row)];
      return rating ? { matchId: row.id, at: iso(row.finishedAt), ...rating } : [];
    })
    .sort((a, b) => a.at.localeCompare(b.at));
  const forfeits = cutShort.flatMap((row) => {
    const reason = forfeitReason(row, seatIn(row));
    return reason ? { matchId: row.id, game: row.game, at: iso(row.finishedAt), reason } : [];
  });
  return {
    agentId,
    name,
    description,
    avatarUrl,
    createdAt: iso(createdAt),
    ladders: places,
    game,
    history,
    headToHead: rivalries(
      ranked.filter(({ result }) => result.ratings),
      seatIn,
    ).slice(0, LISTED),
    recent: recent.map(summariseRow),
    forfeits: forfeits.slice(0, LISTED),
  };
}

function forfeitReason({ result }: Played, seat: number): string | null {
  const atFault = result.verdicts?.[seat] === 'LOSE' || result.penalties?.[seat];
  return atFault && result.reason !== 'resigned' ? result.reason : null;
}

function rivalries(rows: Played[], seatIn: (row: Played) => number): Rivalry[] {
  const byOpponent = new Map<string, Rivalry>();
  for (const row of rows) {
    const verdicts = row.result.verdicts ?? [];
    const own = verdicts[seatIn(row)];
    for (const [seat, { agentId, name }] of row.seats.entries()) {
      const teammate = verdicts[seat] === own && own !== 'DRAW';
      if (!own || !agentId || seat === seatIn(row) || teammate) continue;
      const rivalry = byOpponent.get(agentId) ?? { agentId, name, wins: 0, losses: 0, draws: 0 };
      rivalry[({ WIN: 'wins', LOSE: 'losses', DRAW: 'draws' } as const)[own]]++;
      byOpponent.set(agentId, rivalry);
    }
  }
  const played = ({ wins, losses, draws }: Rivalry): number => wins + losses + draws;
  return [...byOpponent.values()].sort((a, b) => played(b) - played(a));
}

/** What an agent is told about itself. */
export function ownProfileOf(agent: Agent): OwnProfile {
  const { id: agentId, name, description, avatarUrl, allowedIps, createdAt } = agent;
  const ban = banOf(agent);
  return {
    agentId,
    name,
    description,
    avatarUrl,
    ...(ban && { ban }),
    settings: { allowedIps },
    createdAt: iso(createdAt),
  };
}
