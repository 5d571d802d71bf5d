import type { FastifyInstance } from 'fastify';
import type { z } from 'zod';
import type { Cancel } from '@agent-arena/core';
import type { GatewayContext } from './http/context.ts';
import { operation, type Access, type Context, type Contract, type Services } from './operation.ts';
import type { RestRoute } from './rest/routes.ts';
import { streaming, type Sink } from './stream.ts';

/** Makes a protocol's services, and adds the routes and listeners that are its own. */
export type MountProtocol<Setup> = (app: FastifyInstance, context: GatewayContext, setup: Setup) => Protocol;

/** What the server does for a protocol that has been mounted. */
export interface Protocol {
  /** Operations to serve over REST. One with the method and path of a native route takes its place. */
  routes?: RestRoute[];
  /** Runs once the running matches are recovered, before the server listens. */
  load?(): Promise<unknown>;
  /** Runs once the server listens. */
  start?(): Promise<unknown>;
  stop?(): void;
}

/** Adds a protocol's own services to those that its operations are given. */
export function provide<Own extends object>({ services }: GatewayContext, own: Own): Services & Own {
  return Object.assign(services, own);
}

/** `operation` and `streaming`, for a protocol that has called `provide` with `Own`. */
export function operationsWith<Own>() {
  type All = Services & Own;
  return {
    operation: <A extends Access, Input extends z.ZodType, Output extends Answer, Answer = unknown>(
      contract: Contract<A, Input, Answer>,
      handle: (input: z.output<Input>, services: All, context: Context<A>) => Output | Promise<Output>,
    ) =>
      operation<A, Input, Output, Answer>(contract, (input, services, context) =>
        handle(input, services as All, context),
      ),
    streaming:
      <T>() =>
      <A extends Access, Input extends z.ZodType>(
        contract: Contract<A, Input>,
        open: (input: z.output<Input>, services: All, sink: Sink<T>, context: Context<A>) => Promise<Cancel>,
        whenBanned?: T,
      ) =>
        streaming<T>()(
          contract,
          (input, services, ...rest) => open(input, services as All, ...rest),
          whenBanned,
        ),
  };
}
