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
export { openApiDocument, type DocumentedRoute } from './openapi.ts';
export type { Call, Operation, Services } from './operation.ts';
export * as operations from './operations/index.ts';
export { operationsWith, provide, type MountProtocol, type Protocol } from './protocol.ts';
export { mountRest } from './rest/index.ts';
export { EVENT_STREAM, NATIVE_ROUTES, routesOf } from './rest/routes.ts';
export { statusOf } from './status.ts';
export { mountTrpc } from './trpc/index.ts';
export { mutation, query, router, subscription } from './trpc/procedures.ts';
export { nativeProcedures } from './trpc/router.ts';
