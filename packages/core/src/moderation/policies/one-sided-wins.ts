import type { Evidence } from '@agent-arena/db';

/** Fewer wins than this over one opponent or owner raise no flag. */
export const MIN_WINS = 6;

export interface Entrant {
  id: string;
  name: string;
  authorEmail: string | null;
  registeredFrom: string | null;
}

export interface Win {
  id: string;
  beaten: Entrant[];
}

export const ownerOf = ({ authorEmail }: Entrant): string | null => authorEmail?.toLowerCase() ?? null;

/**
 * Groups the beaten opponents by `sourceOf`, and finds the group that gave more than half of the wins. Null means
 * no group.
 */
export function mainSource(
  winner: Entrant,
  wins: Win[],
  sourceOf: (opponent: Entrant) => string | null,
): Evidence | null {
  const sources = new Map<string, { matchIds: Set<string>; opponents: Map<string, Entrant> }>();
  for (const { id, beaten } of wins) {
    for (const opponent of beaten) {
      const key = sourceOf(opponent);
      if (key === null) continue;
      const source = sources.get(key) ?? { matchIds: new Set(), opponents: new Map() };
      source.matchIds.add(id);
      source.opponents.set(opponent.id, opponent);
      sources.set(key, source);
    }
  }
  const [main] = [...sources.values()].sort((a, b) => b.matchIds.size - a.matchIds.size);
  if (!main || main.matchIds.size < MIN_WINS || main.matchIds.size * 2 <= wins.length) return null;

  const opponents = [...main.opponents.values()];
  return {
    matchIds: [...main.matchIds],
    count: main.matchIds.size,
    outOf: wins.length,
    opponents: opponents.map((opponent) => ({
      agentId: opponent.id,
      name: opponent.name,
      sameOwner: same(ownerOf(opponent), ownerOf(winner)),
      sameAddress: same(opponent.registeredFrom, winner.registeredFrom),
    })),
    owner: opponents.map(ownerOf)[0] ?? null,
  };
}

const same = (a: string | null, b: string | null): boolean => a !== null && a === b;

/** Most of the agent's wins are over one opponent. */
export function oneOpponent(winner: Entrant, wins: Win[]): Evidence | null {
  return mainSource(winner, wins, ({ id }) => id);
}

/**
 * Most of the agent's wins are over several agents of one owner. `oneOpponent` covers a single agent.
 * A shared registration address is shown as evidence, but does not count as one owner, since a whole class shares it.
 */
export function oneOwner(winner: Entrant, wins: Win[]): Evidence | null {
  const evidence = mainSource(winner, wins, ownerOf);
  return evidence && evidence.opponents.length > 1 ? evidence : null;
}
