// Today's code is a black box here: only bin/arena.js, the network protocols and the built SDK are used.
// A change that needs this test changed is a change that breaks somebody's upgrade.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startPostgres } from '../support/servers.ts';
import type { Build } from './build.ts';
import { lostAnswers } from './data/answers.ts';
import { fill, type Checkpoint, type Filled, type Part } from './data/fill.ts';
import { downloadReplays, expectVerified } from './data/replays.ts';
import { EXAMPLES } from './examples.ts';
import { cleanUp, onCleanUp, scratchFolder, type Environment } from './harness.ts';
import { buildRelease, RELEASES, today } from './releases.ts';
import { Server } from './server.ts';
import { commandsAndFlags, engineFileKeys, variables } from './surface/command-line.ts';
import { expectNoneMissing } from './surface/names.ts';
import { sdkExports } from './surface/sdk.ts';
import { SERVED_KINDS, type Served } from './surface/served.ts';

const SETUP_MS = 600_000;

const RESUMED: [string, Part][] = [
  ['the league.v2 league finishes, and its tokens work', 'classLeague'],
  ['the league among agents finishes', 'nativeLeague'],
  ['the released SDK finishes the running match of every game, and plays another', 'matches'],
  ["the room's game goes on to its end", 'room'],
  ['the loot is paid and can be spent', 'mana'],
  ['the SSH keys work, and the ban holds', 'credentials'],
  ['the webhook arrives, signed with the old secret', 'webhook'],
];

describe.each(RELEASES)('an upgrade from %s', (commit) => {
  let release: Build;
  beforeAll(async () => void (release = await buildRelease(commit)), SETUP_MS);
  afterAll(cleanUp);

  describe('keeps every', () => {
    test('command and flag', async () => {
      expectNoneMissing('commands and flags', ...(await commandsAndFlags(release, today)), 150);
    });

    test('setting', async () => {
      expectNoneMissing('variables', ...(await variables(release, today)), 30);
    });

    test("key of the Mana bot's file", async () => {
      expectNoneMissing('keys of game-engine.toml', ...(await engineFileKeys(release, today)), 10);
    });

    test('export of the SDK', async () => {
      expectNoneMissing('SDK exports', await sdkExports(release), await sdkExports(today), 300);
    });
  });

  describe.each(['the embedded database', 'Postgres'])('on %s', (database) => {
    let storage: Environment & { ARENA_DATA_DIR: string };
    let filled: Filled;
    beforeAll(async () => {
      storage = { ARENA_DATA_DIR: scratchFolder() };
      if (database === 'Postgres') {
        const postgres = await startPostgres();
        onCleanUp(() => postgres.remove());
        storage.DATABASE_URL = postgres.url;
      }
      filled = await fill(release, storage);
    }, SETUP_MS);
    afterAll(cleanUp);

    async function restoreBackup(): Promise<Environment> {
      const restored = { ARENA_DATA_DIR: join(scratchFolder(), 'restored') };
      await today.command(['restore', filled.backupFile], restored).succeeds();
      return restored;
    }

    describe.each(['after SIGKILL', 'from the backup'])('%s', (source) => {
      const killed = source === 'after SIGKILL';
      let server: Server;
      let before: Checkpoint;
      beforeAll(async () => {
        before = killed ? filled.atKill : filled.atBackup;
        server = await Server.start(today, killed ? storage : await restoreBackup());
      }, SETUP_MS);
      afterAll(() => server?.program.kill());

      // This comes first, because the later tests play on and so change the answers.
      test('all that the release answered is still answered, to the same keys and admin token', async () => {
        expect(before.answers.length).toBeGreaterThan(100);
        const lost = await lostAnswers(server, before.answers);
        expect(lost, `answers that were lost:\n${lost.slice(0, 20).join('\n')}\n`).toEqual([]);
      });

      test.each(RESUMED)('%s', (_, part) => before.parts[part].resume(server));

      test('replays verify under the same signer, both saved and served', async () => {
        expect((await server.get('/api/health')).signer, 'the signer').toBe(filled.signer);
        const served = await downloadReplays(server);
        await Promise.all(
          [before.replays, served].map((replays) => expectVerified(today, replays, filled.signer)),
        );
      });

      // A restored folder is an embedded database again, so it offers nothing that has not been checked.
      if (!killed) return;

      test.each(Object.entries(SERVED_KINDS))('no released %s are missing', async (kind, least) => {
        const { released, list } = filled.served[kind as keyof Served];
        expectNoneMissing(kind, released, await list(server), least);
      });

      if (database === 'Postgres') return;

      test.each(Object.entries(EXAMPLES))('the released %s can play', (_, play) => play(release, server));
    });
  });
});
