import { join } from 'node:path';
import type { MatchResult, Seat } from '@agent-arena/db';
import type { Entry } from '@agent-arena/rules';
import { PGlite } from '@electric-sql/pglite';
import type { Ledger } from './bot-pool.ts';
import type { Deployment } from './deployment.ts';

export interface StoredMatch {
  id: string;
  game: string;
  mode: string;
  seed: string;
  options: unknown;
  seats: Seat[];
  startedAt: number;
  result: MatchResult | null;
  log: { seq: number; entry: Entry }[];
}

interface StoredRating {
  game: string;
  agentId: string;
  elo: number;
  wins: number;
  losses: number;
  draws: number;
}

/** All that the checks look at. */
export interface Evidence {
  ledger: Ledger;
  matches: StoredMatch[];
  ratings: StoredRating[];
  /** By match id, as the API gave them. */
  replays: Map<string, unknown>;
  /** Every fingerprint that a node has given, at any of its starts. */
  signers: string[];
  errors: string[];
}

const MATCHES = `
  select id, game, mode, seed, options, seats, result,
    round(extract(epoch from started_at) * 1000)::float8 as "startedAt",
    (select coalesce(json_agg(json_build_object('seq', seq, 'entry', entry) order by seq), '[]')
     from match_log where match_id = id) as log
  from matches order by id`;
const RATINGS = 'select game, agent_id as "agentId", elo, wins, losses, draws from ratings';

/** Takes the replays from the nodes in turn, kills the nodes, and reads the tables with none of the arena's code. */
export async function gatherEvidence({ nodes, database }: Deployment, ledger: Ledger): Promise<Evidence> {
  const replays = new Map<string, unknown>();
  for (const id of ledger.matches) {
    const response = await fetch(`${nodes[replays.size % nodes.length]?.url}/api/matches/${id}/replay`);
    replays.set(id, await response.json());
  }
  await Promise.all(nodes.map((node) => node.kill()));

  const embedded = database ? undefined : await PGlite.create(join(nodes[0].dataDir, 'database'));
  const read = async <Row>(query: string): Promise<Row[]> =>
    [...((await database?.sql.unsafe(query)) ?? (await embedded?.query(query))?.rows ?? [])] as Row[];
  try {
    return {
      ledger,
      matches: await read(MATCHES),
      ratings: await read(RATINGS),
      replays,
      signers: [...new Set(nodes.flatMap(({ signers }) => [...signers]))],
      errors: nodes.flatMap(({ errors }) => errors),
    };
  } finally {
    await embedded?.close();
  }
}
