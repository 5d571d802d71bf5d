export {
  agentName,
  clockSec,
  contactEndpoint,
  displayName,
  id,
  nothing,
  ofMatch,
  slug,
  wholeNumber,
} from './fields.ts';
export { ignoredFields, parseInput } from './input.ts';
export { openApiDocument } from './openapi.ts';
export type { Call, Services } from './operation.ts';
export * as operations from './operations/index.ts';
export { operationsWith, provide, type MountProtocol } from './protocol.ts';
export { mountRest } from './rest/index.ts';
export { EVENT_STREAM, routesOf } from './rest/routes.ts';
export { mountTrpc } from './trpc/index.ts';
export { mutation, query, router, subscription } from './trpc/procedures.ts';
export { nativeProcedures } from './trpc/router.ts';
