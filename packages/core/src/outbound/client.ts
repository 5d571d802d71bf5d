import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import type { Clock } from '../runtime/clock.ts';
import { connectToAny, keepAliveAgents, type OpeningOptions } from './connect.ts';
import { AddressRefused, callableAddresses, type AllowList, type Resolver } from './guard.ts';

export interface OutboundRequest {
  /** Posted as JSON. Without it, the request is a GET. */
  body?: string;
  headers?: Record<string, string>;
  timeoutMs: number;
  maxBytes: number;
  signal?: AbortSignal;
}

/** Its message names no address, so it may be shown to anybody. */
export class CallFailed extends Error {
  constructor(
    readonly kind: 'timeout' | 'connection' | 'too large',
    message: string,
  ) {
    super(message);
  }
}

export const systemResolver: Resolver = async (host) =>
  (await lookup(host, { all: true })).map(({ address }) => address);

/** Calls the URLs that users give the server. It connects to the address that it checked, and follows no redirect. */
export class Outbound {
  readonly #agents = keepAliveAgents();

  constructor(
    private readonly clock: Clock,
    private readonly allowed: AllowList,
    private readonly resolve = systemResolver,
  ) {}

  /** Why this URL would be refused. A name that does not resolve yet is not refused. */
  refusalOf(url: string): Promise<string | null> {
    return callableAddresses(new URL(url).hostname, this.allowed, this.resolve).then(
      () => null,
      (error: unknown) => (error instanceof AddressRefused ? error.message : null),
    );
  }

  /** Resolves with any HTTP answer, whatever its status. Rejects with `CallFailed`, or with the signal's reason. */
  async call(
    url: string,
    { body, headers, timeoutMs, maxBytes, signal }: OutboundRequest,
  ): Promise<{ status: number; text: string }> {
    signal?.throwIfAborted();
    const ended = new AbortController();
    const abort = (): void => ended.abort();
    const cancelTimer = this.clock.after(timeoutMs, abort);
    signal?.addEventListener('abort', abort);
    try {
      const response = await this.#send(new URL(url), { body, headers }, ended.signal);
      const chunks: Buffer[] = [];
      let size = 0;
      for await (const chunk of response as AsyncIterable<Buffer>) {
        if ((size += chunk.length) > maxBytes)
          throw new CallFailed('too large', `an answer of over ${maxBytes} bytes`);
        chunks.push(chunk);
      }
      return { status: response.statusCode ?? 0, text: new TextDecoder().decode(Buffer.concat(chunks)) };
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof CallFailed) throw error;
      if (ended.signal.aborted) throw new CallFailed('timeout', `no whole answer in ${timeoutMs / 1000} s`);
      const cause =
        error instanceof AddressRefused
          ? error.message.replace(/^\S+/, 'it')
          : (error as NodeJS.ErrnoException).code;
      throw new CallFailed('connection', `no connection (${cause ?? 'it broke'})`);
    } finally {
      cancelTimer();
      signal?.removeEventListener('abort', abort);
    }
  }

  async #send(
    url: URL,
    message: Pick<OutboundRequest, 'body' | 'headers'>,
    signal: AbortSignal,
  ): Promise<http.IncomingMessage> {
    const { body, headers } = message;
    const secure = url.protocol === 'https:';
    const port = Number(url.port || (secure ? 443 : 80));
    const options: OpeningOptions = {
      method: body === undefined ? 'GET' : 'POST',
      headers: {
        'content-type': 'application/json',
        accept: 'application/json, text/event-stream',
        ...headers,
      },
      agent: secure ? this.#agents.secure : this.#agents.plain,
      open: async () =>
        connectToAny(
          await callableAddresses(url.hostname, this.allowed, this.resolve),
          port,
          this.clock,
          signal,
        ),
      signal,
    };
    const request = (secure ? https : http).request(url, options).on('error', () => undefined);
    try {
      const [response] = (await once(request.end(body), 'response', { signal })) as [http.IncomingMessage];
      return response;
    } catch (error) {
      // The other side closed an idle connection just as it was reused, which is nobody's fault.
      if (request.reusedSocket && (error as NodeJS.ErrnoException).code === 'ECONNRESET')
        return this.#send(url, message, signal);
      throw error;
    }
  }
}
