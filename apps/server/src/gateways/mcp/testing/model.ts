import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { onTestFinished } from 'vitest';
import { Player, type TestArena } from '../../../testing/index.ts';

/** The structured content, with `text` and `isError`. Tests assert its shape, so it has none here. */
export type ToolAnswer = ReturnType<typeof JSON.parse>;

/** An agent behind the official MCP client. */
export class Model {
  private constructor(
    readonly client: Client,
    /** The same agent, over plain HTTP. */
    readonly player: Player,
  ) {}

  static async connect(arena: TestArena, name: string): Promise<Model> {
    const player = await Player.register(arena, name);
    const client = new Client({ name, version: '1.0.0' });
    const requestInit = { headers: { authorization: `Bearer ${player.key}` } };
    await client.connect(new StreamableHTTPClientTransport(new URL('/api/mcp', arena.url), { requestInit }));
    onTestFinished(() => client.close());
    return new Model(client, player);
  }

  async call(name: string, input: Record<string, unknown> = {}): Promise<ToolAnswer> {
    const { content, structuredContent, isError }: ToolAnswer = await this.client.callTool({
      name,
      arguments: input,
    });
    return { ...structuredContent, text: content[0].text, isError: isError ?? false };
  }
}

/** Begins a call, and resolves once it has set a timer of `seconds`: it is waiting. */
export async function waiting<T>(
  { clock }: TestArena,
  begin: () => Promise<T>,
  seconds = 25,
): Promise<{ answer: Promise<T> }> {
  const after = clock.after;
  let answer: Promise<T> | undefined;
  await new Promise<void>((resolve) => {
    clock.after = (ms, task) => {
      if (ms === seconds * 1000) resolve();
      return after.call(clock, ms, task);
    };
    answer = begin();
  });
  clock.after = after;
  return { answer: answer as Promise<T> };
}
