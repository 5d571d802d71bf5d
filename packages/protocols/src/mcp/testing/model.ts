import { Player, type TestArena } from '@agent-arena/testing';
import * as v2 from '@modelcontextprotocol/client';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { onTestFinished } from 'vitest';

/** The structured content, with `text` and `isError`. Tests assert its shape, so it has none here. */
export type ToolAnswer = ReturnType<typeof JSON.parse>;

/** An agent behind the official MCP client. */
export class Model {
  private constructor(
    readonly client: Client | v2.Client,
    /** The same agent, over plain HTTP. */
    readonly player: Player,
  ) {}

  /** With a `mode` of negotiation it uses version 2 of the client, and without one version 1. */
  static async connect(arena: TestArena, name: string, mode?: v2.VersionNegotiationMode): Promise<Model> {
    const player = await Player.register(arena, name);
    const [url, about] = [new URL('/api/mcp', arena.url), { name, version: '1.0.0' }];
    const options = { requestInit: { headers: { authorization: `Bearer ${player.key}` } } };
    const client = mode ? new v2.Client(about, { versionNegotiation: { mode } }) : new Client(about);
    await (client instanceof Client
      ? client.connect(new StreamableHTTPClientTransport(url, options))
      : client.connect(new v2.StreamableHTTPClientTransport(url, options)));
    onTestFinished(() => client.close());
    // Once it has the list, a client checks every answer against the tool's output schema.
    await client.listTools();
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
