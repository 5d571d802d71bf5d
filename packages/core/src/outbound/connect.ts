import * as http from 'node:http';
import * as https from 'node:https';
import { connect, isIP, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Cancel, Clock } from '../runtime/clock.ts';

/** How long one address is tried alone before the next is tried beside it, as in RFC 8305. */
const HEAD_START_MS = 250;
/** The timeout is shorter than most servers' own, so that no request is sent on a connection that is closing. */
const KEEP_ALIVE = { keepAlive: true, timeout: 1000 };

/**
 * Resolves with the first connection that any of the addresses accepts. Node's own `autoSelectFamily` closes an
 * attempt when it begins the next, so it never reaches a host that is slow to accept. Here every attempt stays
 * open until one succeeds or the signal aborts.
 */
export function connectToAny(
  addresses: string[],
  port: number,
  clock: Clock,
  signal: AbortSignal,
): Promise<Socket> {
  signal.throwIfAborted();
  const untried = alternateFamilies(addresses);
  const attempts = new Set<Socket>();
  let cancelTimer: Cancel | undefined;
  let firstError: Error | undefined;

  return new Promise((resolve, reject) => {
    function finish(winner?: Socket): void {
      cancelTimer?.();
      signal.removeEventListener('abort', giveUp);
      for (const socket of attempts) if (socket !== winner) socket.destroy();
      if (winner) resolve(winner);
      else reject(firstError ?? new Error('No address accepted the connection'));
    }
    const giveUp = (): void => finish();

    function tryNext(): void {
      cancelTimer?.();
      const host = untried.shift();
      if (!host) return attempts.size === 0 ? giveUp() : undefined;
      const socket = connect({ host, port, noDelay: true });
      const failed = (error: Error): void => {
        firstError ??= error;
        attempts.delete(socket);
        tryNext();
      };
      attempts.add(socket);
      socket.once('error', failed).once('connect', () => finish(socket.off('error', failed)));
      if (untried.length > 0) cancelTimer = clock.after(HEAD_START_MS, tryNext);
    }

    signal.addEventListener('abort', giveUp);
    tryNext();
  });
}

/** Alternates IPv4 and IPv6, so that a family that does not work causes one delay, however many addresses it has. */
function alternateFamilies(addresses: string[]): string[] {
  const first = addresses.filter((address) => isIP(address) === isIP(addresses[0] ?? ''));
  const second = addresses.filter((address) => !first.includes(address));
  return addresses.flatMap((_, index) => [first[index] ?? [], second[index] ?? []].flat());
}

/** A request through these agents says how to open its connection, in case no idle one can be reused. */
export interface OpeningOptions extends https.RequestOptions {
  open(): Promise<Socket>;
}

type Opened = (error: Error | null, stream: Duplex) => void;

function handOver(stream: Promise<Duplex | null | undefined>, done: Opened): undefined {
  // Node's types ask for a stream even beside an error.
  const callback = done as (error: Error | null, stream?: Duplex | null) => void;
  stream.then((opened) => callback(null, opened), callback);
}

class PlainAgent extends http.Agent {
  override createConnection(options: OpeningOptions, done: Opened): undefined {
    handOver(options.open(), done);
  }
}

class SecureAgent extends https.Agent {
  override createConnection(options: OpeningOptions, done: Opened): undefined {
    const secure = (socket: Socket) => super.createConnection({ ...options, socket } as OpeningOptions);
    handOver(options.open().then(secure), done);
  }
}

export function keepAliveAgents(): { plain: http.Agent; secure: https.Agent } {
  return { plain: new PlainAgent(KEEP_ALIVE), secure: new SecureAgent(KEEP_ALIVE) };
}
