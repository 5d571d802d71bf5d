// Lets a release fill a database, takes the release's own backup, and kills it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Build } from '../build.ts';
import { scratchFolder, type Environment, type Json } from '../harness.ts';
import type { HeaderMap } from '../server.ts';
import { readServed, type Served } from '../surface/served.ts';
import { register, storeCredentials } from './agents.ts';
import { recordAnswers, type Answer, type Read, type Stored } from './answers.ts';
import { NATIVE_LEAGUE, storeClassLeague, storeNativeLeague } from './leagues.ts';
import { startWithoutLoot, storeMana } from './mana.ts';
import { storeMatches } from './matches.ts';
import { downloadReplays, listMatches } from './replays.ts';
import { ROOM, storeRoom } from './room.ts';
import { setWebhook } from './webhook.ts';

export type Part = 'credentials' | 'matches' | 'nativeLeague' | 'room' | 'mana' | 'classLeague' | 'webhook';

/** What the release held at one moment. */
export interface Checkpoint {
  parts: Record<Part, Stored>;
  answers: Answer[];
  replays: Json[];
}

export interface Filled {
  signer: string;
  served: Served;
  backupFile: string;
  atBackup: Checkpoint;
  atKill: Checkpoint;
}

export async function fill(build: Build, storage: Environment & { ARENA_DATA_DIR: string }): Promise<Filled> {
  const [release, sdk] = await Promise.all([startWithoutLoot(build, storage), build.loadSdk()]);
  const adminToken = readFileSync(join(storage.ARENA_DATA_DIR, 'admin-token'), 'utf8').trim();
  const admin: HeaderMap = { 'x-admin-token': adminToken };
  const { signer } = await release.get('/api/health');

  const credentials = await storeCredentials(release, admin);
  const matches = await storeMatches(release, sdk);
  const nativeLeague = await storeNativeLeague(release, sdk, admin);
  const room = await storeRoom(release, admin);
  const mana = await storeMana(release);
  const oweWebhook = await setWebhook(release);

  const visitor = await register(release, 'visitor');
  const [{ matchId }] = await downloadReplays(release);
  const served = await readServed(release, visitor, admin, {
    games: 'ttt',
    agents: visitor.id,
    matches: matchId,
    s: (await release.get(`/api/matches/${matchId}`)).shareUrl.split('/').at(-1),
    leagues: NATIVE_LEAGUE,
    rooms: ROOM,
    match: mana.matchId,
    trpc: 'health',
  });

  const classLeague = await storeClassLeague(release, admin);

  async function checkpoint(): Promise<Checkpoint> {
    const parts = {
      credentials,
      matches,
      nativeLeague,
      room,
      mana,
      classLeague,
      webhook: await oweWebhook(),
    };
    const replays = await downloadReplays(release);
    const reads: Read[] = [
      ...Object.values(parts).flatMap(({ reads }) => reads),
      ['/api/matches?limit=100'],
      ...(await listMatches(release)).map(({ id }): Read => [`/api/matches/${id}`]),
      ...replays.map(({ matchId }): Read => [`/api/matches/${matchId}/replay`]),
    ];
    return { parts, replays, answers: await recordAnswers(release, reads) };
  }

  const atBackup = await checkpoint();
  const backupFile = join(scratchFolder(), 'backup.jsonl.gz');
  await build.command(['backup', backupFile], storage).succeeds();
  const atKill = await checkpoint();
  await release.program.kill();
  return { signer, served, backupFile, atBackup, atKill };
}
