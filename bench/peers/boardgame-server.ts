import { createRequire } from 'node:module';
import type * as Servers from 'boardgame.io/dist/types/packages/server.js';
import { freePort } from '../../packages/db/src/testing/free-port.ts';
import { game } from './boardgame-game.ts';

// Its entry points are folders, which `import` does not take.
const { Server }: typeof Servers = createRequire(import.meta.url)('boardgame.io/server');

const server = Server({ games: [game], origins: false });
const port = await freePort();
// `run` takes no host, but hands its port to `listen`, which takes both in one object.
await server.run({ port: { port, host: '127.0.0.1' } as unknown as number });
console.log(`http://127.0.0.1:${port}`);
