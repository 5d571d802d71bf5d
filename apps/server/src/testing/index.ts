export { arenaCommand, Program, REPOSITORY, scratchFolder, serveArena } from './arena-process.ts';
export { TestArena } from './test-arena.ts';
