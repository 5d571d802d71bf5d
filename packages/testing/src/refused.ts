import { expect } from 'vitest';
import type { Answer } from './http-client.ts';

/** What a refusal looks like, for `toMatchObject`. */
export function refused(status: number, error: string, details: object = {}): object {
  return { status, body: { error, message: expect.stringMatching(/\w/), details } };
}

/** A refusal that gives its wait in both the body and the header. */
export function expectWait(answer: Answer, status: number, error: string, retryAfter: number): void {
  expect(answer).toMatchObject(refused(status, error, { retryAfter }));
  expect(answer.headers.get('retry-after')).toBe(String(retryAfter));
}

/** The statuses of requests that raced, lowest first. */
export function statuses(answers: Answer[]): number[] {
  return answers.map(({ status }) => status).sort();
}
