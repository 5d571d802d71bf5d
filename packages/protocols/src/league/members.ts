import { ArenaError, byIdOrName, hashKey, MAX_ENTRANTS, type Core } from '@agent-arena/core';
import { tournamentRows, type Db, type TournamentRow } from '@agent-arena/db';
import * as leagueRows from './queries.ts';
import type { MemberRow } from './queries.ts';
import { optionsOf } from './schema.ts';

export type Member = MemberRow;
type Identity = Pick<Member, 'role' | 'name' | 'endpoint'>;

export interface Applicant extends Identity, Pick<Member, 'wrapping'> {
  capacity?: number;
  wantedId?: string;
  /** The token that it sent, which it can only have from an earlier registration. */
  token?: unknown;
}

interface Admission {
  id: string;
  token: string;
}

export const LEAGUE_V2 = 'league.v2';
export const BUILT_IN_REFEREE = 'REF01';
const TOKENS_AT_EACH_END = 10;

const numbered = (prefix: string): string[] =>
  Array.from({ length: MAX_ENTRANTS }, (_, index) => `${prefix}${String(index + 1).padStart(2, '0')}`);
const IDS = { player: numbered('P'), referee: numbered('REF').filter((id) => id !== BUILT_IN_REFEREE) };

export function holdsToken({ tokenHash, earlierTokenHashes }: Member, token: unknown): boolean {
  return typeof token === 'string' && [tokenHash, ...earlierTokenHashes].includes(hashKey(token));
}

/** The players and referees of league.v2 leagues. */
export class Members {
  constructor(private readonly core: Core) {}

  of(leagueId: string): Promise<Member[]> {
    return leagueRows.members(this.core.runtime.db, leagueId);
  }

  /**
   * A member that registers again with the same name and endpoint keeps its id and gets a new token. A player may
   * do so after the start.
   */
  async register(leagueId: string, applicant: Applicant): Promise<Admission> {
    const { tournaments, runtime } = this.core;
    const { role, name, endpoint, wrapping, capacity = 0, wantedId } = applicant;
    const running = role === 'player' && (await tournaments.get(leagueId)).row.status === 'RUNNING';
    const restarted = running ? sameAs(await this.of(leagueId), applicant, wantedId) : undefined;
    if (restarted) {
      const token = this.#newToken(restarted.id);
      await leagueRows.updateMember(runtime.db, restarted, { wrapping, ...withToken(restarted, token) });
      return { id: restarted.id, token };
    }

    return this.#admit(leagueId, applicant, wantedId, async (tx, id, known, league) => {
      const token = this.#newToken(id);
      // Anybody can send a referee's name and endpoint, so only its token carries an approval over.
      const stillApproved = known?.approved === true && holdsToken(known, applicant.token);
      await leagueRows.saveMember(tx, {
        ...{ tournamentId: leagueId, id, role, name, endpoint, wrapping, capacity },
        ...withToken(known, token),
        approved: role === 'referee' && (optionsOf(league).openReferees || stillApproved),
      });
      // What was wrong with the earlier registration may have been put right.
      if (known) await leagueRows.removeFindings(tx, leagueId, id);
      return { id, token };
    });
  }

  /** Adds a player for the operator. A player that is there already keeps its id and its wrapping. */
  add(leagueId: string, name: string, endpoint: string, playerId?: string): Promise<Admission> {
    const player = { role: 'player', name, endpoint } as const;
    return this.#admit(leagueId, player, playerId, async (tx, id, known) => {
      if (playerId && id !== playerId) {
        const why = known ? `this player is in the league already, as ${id}` : `${playerId} is taken`;
        throw new ArenaError('NAME_TAKEN', `player_id: ${why}.`, { field: 'player_id' });
      }
      const token = this.#newToken(id);
      const blank = { wrapping: 'flat', capacity: 0, approved: false } as const;
      await leagueRows.saveMember(tx, {
        ...(known ?? { ...blank, ...player, tournamentId: leagueId, id }),
        ...withToken(known, token),
      });
      return { id, token };
    });
  }

  /** The referee gets matches from the next round that is announced. */
  async approve(leagueId: string, idOrName: string): Promise<void> {
    const referees = (await this.of(leagueId)).filter(({ role }) => role === 'referee');
    const referee = byIdOrName(referees, idOrName, `referee of ${leagueId}`);
    await leagueRows.updateMember(this.core.runtime.db, referee, { approved: true });
    this.core.tournaments.changed.emit(leagueId);
  }

  /** Chooses the member's id, and has `save` store the member while the league cannot start. */
  async #admit(
    leagueId: string,
    identity: Identity,
    wantedId: string | undefined,
    save: (tx: Db, id: string, known: Member | undefined, league: TournamentRow) => Promise<Admission>,
  ): Promise<Admission> {
    const { role, name, endpoint } = identity;
    const refusal = await this.core.outbound.refusalOf(endpoint);
    if (refusal)
      throw new ArenaError('BAD_REQUEST', `Contact endpoint refused: ${refusal}`, {
        field: 'contact_endpoint',
      });

    return this.core.tournaments.whileOpen(leagueId, async (tx, league) => {
      if (league.protocol !== LEAGUE_V2)
        throw new ArenaError(
          'BAD_REQUEST',
          `${leagueId} is among the arena's agents, not league.v2 players.`,
        );
      const members = await leagueRows.members(tx, leagueId);
      const free = IDS[role].filter((id) => !members.some((member) => member.id === id));
      const known = sameAs(members, identity, wantedId);
      const id = known?.id ?? free.find((each) => each === wantedId) ?? free[0];
      if (!id)
        throw new ArenaError('BAD_REQUEST', `Maximum ${role}s reached: a league takes ${IDS[role].length}.`);
      if (role === 'player')
        await tournamentRows.enter(tx, { tournamentId: leagueId, id, name, agentId: null });
      return save(tx, id, known, league);
    });
  }

  #newToken(id: string): string {
    return `tok_${id}_${this.core.runtime.entropy.hex(16)}`;
  }
}

/**
 * A player's first and latest tokens stay valid, since it may have kept any answer. A referee's token reports
 * results, so only its newest is valid.
 */
function withToken(
  known: Member | undefined,
  token: string,
): Pick<Member, 'tokenHash' | 'earlierTokenHashes'> {
  const earlier =
    known?.role === 'player' && known.tokenHash ? [...known.earlierTokenHashes, known.tokenHash] : [];
  const excess = earlier.length - 2 * TOKENS_AT_EACH_END;
  return { tokenHash: hashKey(token), earlierTokenHashes: earlier.toSpliced(TOKENS_AT_EACH_END, excess) };
}

/**
 * A league stored by an earlier release may hold the same member twice. Then the id that the member asks for
 * decides.
 */
function sameAs(
  members: Member[],
  { role, name, endpoint }: Identity,
  wantedId?: string,
): Member | undefined {
  const same = members.filter(
    (each) =>
      each.role === role && each.name === name && new URL(each.endpoint).href === new URL(endpoint).href,
  );
  return same.find(({ id }) => id === wantedId) ?? same[0];
}
