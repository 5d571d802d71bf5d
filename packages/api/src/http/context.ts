import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import {
  canonicalAddress,
  KEY_PREFIX,
  Signal,
  type ArenaError,
  type Caller,
  type Core,
} from '@agent-arena/core';
import type { FastifyReply } from 'fastify';
import proxyAddr from 'proxy-addr';
import type { DocumentedRoute } from '../openapi.ts';
import type { Services } from '../operation.ts';

export const MAX_BODY_BYTES = 64 * 1024;
/** A reader is dropped once this many bytes are waiting to be sent to it. */
export const MAX_UNSENT_BYTES = 1024 * 1024;

/** How long a peer has to read its last message before its socket is destroyed. */
export const CLOSE_GRACE_MS = 1000;

/** Whether the address `hop` steps back from this server is one of the operator's proxies. */
export type ProxyTrust = (address: string, hop: number) => boolean;
export type Refuse = (reply: FastifyReply, error: ArenaError) => FastifyReply;
export type Upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

/** What the host gives each gateway. */
export interface GatewayContext<S extends Core = Services> {
  services: S;
  callerOf(request: IncomingMessage): Caller;
  /** The routes that the OpenAPI document describes. `addRoute` adds to them. */
  routes: DocumentedRoute[];
  /** Paths whose refusals take a protocol's own form even when no route serves the request. */
  ownedPaths: { pattern: RegExp; refuse: Refuse }[];
  /** WebSocket handlers, by path. */
  upgrades: Map<string, Upgrade>;
  /** The ports that gateways listen on besides the main one, by name. */
  ports: Map<string, number>;
  /** Fires when the server shuts down. Listeners end whatever they hold open. */
  closing: Signal;
}

export function createGatewayContext<S extends Core>(
  services: S,
  trust: ProxyTrust | undefined,
): GatewayContext<S> {
  return {
    services,
    closing: new Signal(),
    routes: [],
    ports: new Map(),
    ownedPaths: [],
    upgrades: new Map(),
    callerOf: (request) => callerOf(request, trust),
  };
}

export function header(request: IncomingMessage, name: string): string | undefined {
  const value = request.headers[name];
  return typeof value === 'string' && value !== '' ? value : undefined;
}

export function bearerOf(request: IncomingMessage): string | undefined {
  return /^Bearer\s+(.*)$/i.exec(header(request, 'authorization') ?? '')?.[1];
}

function callerOf(request: IncomingMessage, trust: ProxyTrust | undefined): Caller {
  const address = trust ? proxyAddr(request, trust) : request.socket.remoteAddress;
  const bearer = bearerOf(request);
  return {
    // A public route refuses a bad key, so a bearer token that is a proxy's or the operator's must not count as one.
    key: header(request, 'x-agent-key') ?? (bearer?.startsWith(KEY_PREFIX) ? bearer : undefined),
    adminToken: header(request, 'x-admin-token') ?? bearer,
    address: addressIn(address ?? ''),
  };
}

/** Some proxies add the client's port. All text that is not an address counts as one caller, so it evades no limit. */
function addressIn(text: string): string {
  const [, v6, v4] = /^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/.exec(text) ?? [];
  const [withoutZone = ''] = (v6 ?? v4 ?? text).split('%', 1);
  return isIP(withoutZone) ? canonicalAddress(withoutZone) : 'unknown';
}
