export { agentName, clockSec, contactEndpoint, displayName } from './fields.ts';
export { parseInput } from './input.ts';
export { openApiDocument, type DocumentedRoute } from './openapi.ts';
export type { Call, Operation, Services } from './operation.ts';
export * as operations from './operations/index.ts';
export { statusOf } from './status.ts';
export type { Sink, Stream } from './stream.ts';
export { arenaRouter, type ArenaRouter } from './trpc/router.ts';
