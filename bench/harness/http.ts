import { Agent, request, type IncomingMessage } from 'node:http';

const CALL_MS = 60_000;

export class Refused extends Error {
  constructor(
    request: string,
    readonly status: number,
    body: string,
    readonly retryAfter?: string,
  ) {
    super(`${request} answered ${status}: ${body.slice(0, 500)}`);
  }
}

/** One client with its own keep-alive connections. Lighter than `fetch`, which would time mostly itself. */
export class Http {
  readonly #agent = new Agent({ keepAlive: true, timeout: CALL_MS });

  constructor(
    private readonly url: string,
    private readonly headers: Record<string, string> = {},
    private readonly timed?: (ms: number) => void,
  ) {}

  get(path: string): Promise<unknown> {
    return this.call('GET', path);
  }

  post(path: string, body: object = {}): Promise<unknown> {
    return this.call('POST', path, JSON.stringify(body));
  }

  /** Hands over each server-sent frame, comments too, without its blank line. */
  async stream(path: string, onFrame: (frame: string) => void): Promise<IncomingMessage> {
    const response = await this.#open('GET', path);
    if (response.statusCode !== 200) throw new Error(`GET ${path} answered ${response.statusCode}`);
    let rest = '';
    return response.setEncoding('utf8').on('data', (chunk: string) => {
      const frames = (rest + chunk).split('\n\n');
      rest = frames.pop() ?? '';
      for (const frame of frames) onFrame(frame);
    });
  }

  close(): void {
    this.#agent.destroy();
  }

  async call(method: string, path: string, body?: string, signal?: AbortSignal): Promise<unknown> {
    const startedAt = performance.now();
    const response = await this.#open(method, path, body, signal);
    let text = '';
    await new Promise((resolve, reject) => {
      response.setEncoding('utf8').on('data', (chunk) => (text += chunk));
      response.on('end', resolve).on('error', reject);
    });
    this.timed?.(performance.now() - startedAt);
    const { statusCode = 0 } = response;
    if (statusCode >= 300)
      throw new Refused(`${method} ${path}`, statusCode, text, response.headers['retry-after']);
    return JSON.parse(text);
  }

  #open(method: string, path: string, body?: string, signal?: AbortSignal): Promise<IncomingMessage> {
    const headers = body ? { ...this.headers, 'content-type': 'application/json' } : this.headers;
    return new Promise((resolve, reject) => {
      const call = request(this.url + path, { method, headers, agent: this.#agent, signal }, resolve);
      call.on('timeout', () => call.destroy(new Error(`${method} ${path} was silent for ${CALL_MS} ms`)));
      call.on('error', reject).end(body);
    });
  }
}

export function eventOf(frame: string): { type: string; data: unknown } | undefined {
  const [, type, data] = /^event: (.*)\ndata: (.*)$/m.exec(frame) ?? [];
  return type && data ? { type, data: JSON.parse(data) } : undefined;
}
