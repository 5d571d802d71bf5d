import type { Agent, Caller, CoreServices } from '@agent-arena/core';
import { isObject } from '@agent-arena/core/input';
import type { z } from 'zod';
import { ignoredFields, parseInput } from './input.ts';
import type { OpenApiDocument } from './shapes.ts';

export interface Services extends CoreServices {
  openApi(): OpenApiDocument;
}

export interface Call {
  /** @internal The SDK publishes the router's type, and this field would bring the whole server's types with it. */
  services: Services;
  caller: Caller;
  /** For the log. On a WebSocket, that of the request which opened it. */
  requestId?: string;
  /**
   * Gives a signal that aborts when the caller hangs up. It is a function, so that only operations that wait make one.
   */
  hangUp?: () => AbortSignal | undefined;
}

/** Who may call, and the agent that the handler is then given. `Auth` says which calls count against a limit. */
export interface AgentFor {
  anybody: Agent | null;
  agent: Agent;
  player: Agent;
  operator: null;
  /** Any key is ignored: a stale one must not stop a registration. */
  newcomer: null;
}
export type Access = keyof AgentFor;

export interface Contract<A extends Access, Input extends z.ZodType, Answer = unknown> {
  summary: string;
  access: A;
  /** With `agent` access: a banned agent is let in too. */
  evenIfBanned?: boolean;
  input: Input;
  /** Describes the answer, for operations that have an HTTP route. */
  output?: z.ZodType<Answer>;
  /** The answer is a document with a format of its own, so `ignoredFields` is never added to it. */
  document?: boolean;
}

export type Context<A extends Access> = Call & { agent: AgentFor[A] };

/** One ability of the arena. REST and tRPC both serve these, so the two cannot drift apart. */
export interface Operation<Input extends z.ZodType = z.ZodType, Output = unknown> extends Contract<
  Access,
  Input
> {
  /** `read` is called only for a caller who is let in. */
  run(call: Call, read: () => unknown): Promise<Output>;
}

export function operation<A extends Access, Input extends z.ZodType, Output extends Answer, Answer = unknown>(
  contract: Contract<A, Input, Answer>,
  handle: (input: z.output<Input>, services: Services, context: Context<A>) => Output | Promise<Output>,
): Operation<Input, Output> {
  const run = (call: Call, read: () => unknown): Promise<Output> =>
    admit(contract, call, async (agent) => {
      const given = read() ?? {};
      const input = parseInput(contract.input, given);
      const output = await handle(input, call.services, { ...call, agent: agent as AgentFor[A] });
      const ignored = contract.document ? [] : ignoredFields(given, input);
      return ignored.length > 0 && isObject(output) ? { ...output, ignoredFields: ignored } : output;
    });
  return { ...contract, run };
}

/** The caller is checked before its input, so a stranger learns nothing from validation. */
async function admit<T>(
  { access, evenIfBanned }: Contract<Access, z.ZodType>,
  call: Call,
  proceed: (agent: Agent | null) => Promise<T>,
): Promise<T> {
  const {
    caller,
    services: { auth },
  } = call;
  switch (access) {
    case 'anybody':
      return proceed(await auth.anybody(caller));
    case 'newcomer':
      return proceed(await auth.anybody({ ...caller, key: undefined }));
    case 'agent':
      return proceed(await auth.agent(caller, evenIfBanned));
    case 'player':
      return auth.player(caller, proceed);
    case 'operator':
      auth.operator(caller);
      return proceed(null);
  }
}
