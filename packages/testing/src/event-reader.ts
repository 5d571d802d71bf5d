import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { onTestFinished } from 'vitest';
import { Inbox } from './inbox.ts';

export interface Frame {
  id?: string;
  /** The event's name; for a comment, its text with the colon. */
  type: string;
  data: ReturnType<typeof JSON.parse>;
}

/** Reads server-sent events. */
export class EventReader {
  /** The stream so far, exactly as sent. */
  text = '';
  readonly closed: Promise<void>;
  readonly #frames = new Inbox<Frame>();

  private constructor(readonly response: IncomingMessage) {
    let rest = '';
    response.setEncoding('utf8').on('data', (chunk: string) => {
      this.text += chunk;
      const blocks = (rest + chunk).split('\n\n');
      rest = blocks.pop() ?? '';
      for (const block of blocks) this.#frames.put(parse(block));
    });
    response.on('error', () => undefined);
    this.closed = new Promise<void>((resolve) => response.on('close', resolve)).then(() =>
      this.#frames.end(),
    );
  }

  static async open(url: string, headers: Record<string, string>): Promise<EventReader> {
    const [response] = (await once(get(url, { headers, agent: false }), 'response')) as [IncomingMessage];
    onTestFinished(() => void response.destroy());
    return new EventReader(response);
  }

  /** The events so far, without comments. */
  get events(): Frame[] {
    return this.#frames.all.filter(({ type }) => !type.startsWith(':'));
  }

  /** The next frame of this type, such as `ROUND_START` or `: heartbeat`; with none, the next event. */
  next(type?: string): Promise<Frame> {
    return this.#frames.take((frame) => (type ? frame.type === type : !frame.type.startsWith(':')));
  }

  close(): Promise<void> {
    this.response.destroy();
    return this.closed;
  }
}

function parse(block: string): Frame {
  if (block.startsWith(':')) return { type: block, data: undefined };
  const field = (name: string): string | undefined => new RegExp(`^${name}: (.*)$`, 'm').exec(block)?.[1];
  return { id: field('id'), type: field('event') ?? 'message', data: JSON.parse(field('data') || 'null') };
}
