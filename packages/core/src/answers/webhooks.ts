import { z } from 'zod';
import { int, text, time } from './common.ts';

export const state = z.object({
  callbackUrl: text.nullable(),
  active: z.boolean().describe('Whether it is called, which takes a URL and a secret'),
});
export const set = state.extend({ webhookSecret: text.optional().describe('Only if you had none') });
export const rotateSecret = state.extend({ webhookSecret: text });

export const failures = z.object({
  failures: z.array(
    z.object({
      id: text.describe('Its webhook-id'),
      type: z.enum(['MATCH_ASSIGNED', 'MATCH_FINISHED']),
      matchId: text,
      attempts: int,
      createdAt: time,
      failedAt: time,
      lastError: text,
    }),
  ),
});

export type WebhookState = z.infer<typeof set>;
export type FailedDelivery = z.infer<typeof failures>['failures'][number];
