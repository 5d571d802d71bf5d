export { arenaCommand, Program, REPOSITORY, scratchFolder, serveArena } from './arena-process.ts';
export { TestArena } from './test-arena.ts';
export { HttpClient } from './http-client.ts';
export { Inbox } from './inbox.ts';
export { Duel } from './rps-duel.ts';
export { Player } from './rps-player.ts';
export { pairOverHttp, playMoves, untilWaiting } from './native.ts';
export { faultyProxy } from './faulty-proxy.ts';
