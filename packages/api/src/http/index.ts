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
export {
  errorBody,
  errorHandler,
  limitConnections,
  listenError,
  refuseSocket,
  requestError,
  sendError,
  unreadable,
} from './errors.ts';
export { RPC, rpcAnswer, rpcError, rpcHead, type RpcId } from './json-rpc.ts';
export { logAnswer, REQUEST_ID, requestIdOf } from './request-log.ts';
export { dropBadContentType, hangUpSignal, HostRequest, jsonBody, pathOf } from './request.ts';
export { addRoute, CORS, READABLE, type RouteRequest } from './route.ts';
export { GuardedSocket, socketServer } from './websocket.ts';
