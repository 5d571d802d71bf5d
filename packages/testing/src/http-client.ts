import { EventReader } from './event-reader.ts';

/** Tests assert its shape, so it has none here. */
export type Json = ReturnType<typeof JSON.parse>;

export interface Answer {
  status: number;
  headers: Headers;
  body: Json;
}

type HeaderMap = Record<string, string>;

/** Plain HTTP, as an agent in any language would speak it. */
export class HttpClient {
  constructor(
    readonly url: string,
    readonly headers: HeaderMap = {},
  ) {}

  /** A string or bytes are sent as they are, anything else as JSON. */
  async send(method: string, path: string, body?: unknown, headers: HeaderMap = {}): Promise<Answer> {
    const raw = typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(this.url + path, {
      method,
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...this.headers,
        ...headers,
      },
      body: raw ? (body as BodyInit) : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined };
  }

  get(path: string, headers?: HeaderMap): Promise<Answer> {
    return this.send('GET', path, undefined, headers);
  }

  post(path: string, body?: unknown, headers?: HeaderMap): Promise<Answer> {
    return this.send('POST', path, body, headers);
  }

  /** The body of an answer that must be a success. */
  async ok(method: string, path: string, body?: unknown): Promise<Json> {
    const answer = await this.send(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  events(path: string, headers: HeaderMap = {}): Promise<EventReader> {
    return EventReader.open(this.url + path, { ...this.headers, ...headers });
  }
}
