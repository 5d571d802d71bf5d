export {
  bearerOf,
  CLOSE_GRACE_MS,
  createGatewayContext,
  header,
  MAX_BODY_BYTES,
  MAX_UNSENT_BYTES,
  type GatewayContext,
  type ProxyTrust,
  type Refuse,
  type Upgrade,
} from './context.ts';
export { errorBody, errorHandler, refuseSocket, requestError, sendError, unreadable } from './errors.ts';
export { GuardedSocket, socketServer } from './websocket.ts';
export { hangUpSignal } from './request.ts';
export { jsonBody } from './request.ts';
export { RPC, rpcAnswer, rpcError, rpcHead, type RpcId } from './json-rpc.ts';
export { limitConnections, listenError } from './listener.ts';
export { logAnswer, REQUEST_ID, requestIdOf } from './request-log.ts';
export { dropBadContentType, HostRequest, pathOf } from './request.ts';
export { addRoute, CORS, READABLE, type RouteRequest } from './route.ts';
