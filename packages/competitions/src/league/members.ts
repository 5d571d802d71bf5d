import { ArenaError, hashKey, MAX_ENTRANTS, notFound, type Core } from '@agent-arena/core';
import { leagueRows, tournamentRows, type MemberRow } from '@agent-arena/db';

export type Member = MemberRow;
export type Applicant = Pick<Member, 'role' | 'name' | 'endpoint' | 'wrapping'> & {
  capacity?: number;
  wantedId?: string;
};

export const LEAGUE_V2 = 'league.v2';
export const BUILT_IN_REFEREE = 'REF01';

const numbered = (prefix: string): string[] =>
  Array.from({ length: MAX_ENTRANTS }, (_, index) => `${prefix}${String(index + 1).padStart(2, '0')}`);
const IDS = { player: numbered('P'), referee: numbered('REF').filter((id) => id !== BUILT_IN_REFEREE) };

/** The players and referees of league.v2 leagues. */
export class Members {
  constructor(private readonly core: Core) {}

  of(leagueId: string): Promise<Member[]> {
    return leagueRows.members(this.core.runtime.db, leagueId);
  }

  async admit(
    leagueId: string,
    { wantedId, capacity = 0, ...applicant }: Applicant,
  ): Promise<{ id: string; token: string }> {
    const { outbound, tournaments, runtime } = this.core;
    const refusal = await outbound.refusalOf(applicant.endpoint);
    if (refusal)
      throw new ArenaError('BAD_REQUEST', `Contact endpoint refused: ${refusal}`, {
        field: 'contact_endpoint',
      });

    return tournaments.whileOpen(leagueId, async (tx, { protocol, options }) => {
      if (protocol !== LEAGUE_V2)
        throw new ArenaError(
          'BAD_REQUEST',
          `${leagueId} is among the arena's agents, not league.v2 players.`,
        );
      const { role, name, endpoint } = applicant;
      const members = await leagueRows.members(tx, leagueId);
      const free = IDS[role].filter((id) => !members.some((member) => member.id === id));
      // A player that restarts asks for its id again. A referee may not: it would inherit an approval.
      const returning = members.find(
        (member) =>
          role === 'player' && member.id === wantedId && member.endpoint === endpoint && member.name === name,
      );
      const id = returning?.id ?? free.find((each) => each === wantedId) ?? free[0];
      if (!id)
        throw new ArenaError('BAD_REQUEST', `Maximum ${role}s reached: a league takes ${IDS[role].length}.`);

      const token = `tok_${id}_${runtime.entropy.hex(16)}`;
      const approved = role === 'referee' && options.openReferees === true;
      await leagueRows.saveMember(tx, {
        ...applicant,
        tournamentId: leagueId,
        id,
        tokenHash: hashKey(token),
        capacity,
        approved,
      });
      if (role === 'player')
        await tournamentRows.enter(tx, { tournamentId: leagueId, id, name, agentId: null });
      return { id, token };
    });
  }

  /** It gets matches from the next round that is announced. */
  async approve(leagueId: string, refereeId: string): Promise<void> {
    const referee = (await this.of(leagueId)).find(({ id, role }) => id === refereeId && role === 'referee');
    if (!referee) throw notFound(`referee of ${leagueId} with the id`, refereeId);
    await leagueRows.saveMember(this.core.runtime.db, { ...referee, approved: true });
    this.core.tournaments.changed.emit(leagueId);
  }

  withdraw(leagueId: string, playerId: string): Promise<void> {
    return this.core.tournaments.whileOpen(leagueId, async (tx) => {
      if (!(await tournamentRows.withdraw(tx, leagueId, playerId)))
        throw notFound(`player of ${leagueId} with the id`, playerId);
      await leagueRows.removeMember(tx, leagueId, playerId);
    });
  }
}
