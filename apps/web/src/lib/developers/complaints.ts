import type { ArenaError } from '@agent-arena/sdk';

/** A refusal's words by field, or under `form` when it is about none of them. */
export function complaintsOf({ details, message }: ArenaError, fields: string[]): Record<string, string> {
  const first = fields.find((field) => field === details.field);
  if (!first) return { form: message };
  // `details.field` is only the first: the message lists them all, as "name: fault; authorEmail: fault".
  const listed = [...message.matchAll(/(?:^|; )(\w+): (.)(.*?)(?=; \w+: |$)/g)].map(
    ([, field, initial = '', rest]) => [field, initial.toUpperCase() + rest],
  );
  return { [first]: message, ...Object.fromEntries(listed) };
}
