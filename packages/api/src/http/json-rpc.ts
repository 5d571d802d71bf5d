import { z } from 'zod';

// What the protocols that speak JSON-RPC have in common.

export const RPC = {
  parseError: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internalError: -32603,
  serverError: -32000,
} as const;

export const rpcHead = z.object({
  jsonrpc: z.literal('2.0'),
  id: z.union([z.string(), z.number(), z.null()]),
});

export const rpcAnswer = rpcHead.extend({
  result: z.looseObject({}).optional(),
  error: z.object({ code: z.int(), message: z.string() }).optional(),
});

export type RpcId = z.infer<typeof rpcHead>['id'];

export function rpcError(code: number, message: string, id: RpcId = null): object {
  return { jsonrpc: '2.0', id, error: { code, message } };
}
