import type { ArenaError } from '@agent-arena/sdk';

/** A refusal's words by field, or under `form` when it is about none of them. */
export function complaintsOf(
  { code, details, message }: ArenaError,
  fields: string[],
): Record<string, string> {
  const named = code === 'NAME_TAKEN' ? 'name' : details.field;
  const first = fields.find((field) => field === named);
  if (!first) return { form: message };
  // `details.field` is only the first: the message lists them all, as "name: fault; authorEmail: fault".
  const listed = [...message.matchAll(/(?:^|; )(\w+): (.)(.*?)(?=; \w+: |$)/g)].map(
    ([, field, initial = '', rest]) => [field, initial.toUpperCase() + rest],
  );
  return { [first]: message, ...Object.fromEntries(listed) };
}
