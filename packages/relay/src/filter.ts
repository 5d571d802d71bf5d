import type { NostrEvent } from 'nostr-tools/pure';
import { z } from 'zod';
import { epochSeconds, eventKind, hex32, invalid } from './messages.ts';
import { RELAY_LIMITS } from './options.ts';

const { maxFilters, maxFilterValues, maxLimit } = RELAY_LIMITS;

export interface Filter {
  ids?: string[];
  authors?: string[];
  kinds?: number[];
  tags: { name: string; values: string[] }[];
  since?: number;
  until?: number;
  limit: number;
}

export const isIndexedTag = (name: string): boolean => /^[a-zA-Z]$/.test(name);

const listOf = <Value>(value: z.ZodType<Value>) => z.array(value).min(1, 'needs at least one value');
const fields = z.looseObject({
  ids: listOf(hex32).optional(),
  authors: listOf(hex32).optional(),
  kinds: listOf(eventKind).optional(),
  since: epochSeconds.optional(),
  until: epochSeconds.optional(),
  limit: z.int().min(0).default(maxLimit),
});
const keyList = listOf(hex32);
const textList = listOf(z.string());

/** The filters of a REQ, or the reason to close it with. */
export function readFilters(inputs: unknown[]): Filter[] | string {
  if (inputs.length === 0 || inputs.length > maxFilters)
    return `invalid: REQ takes 1 to ${maxFilters} filters`;
  const filters: Filter[] = [];
  for (const input of inputs) {
    const filter = readFilter(input);
    if (typeof filter === 'string') return filter;
    filters.push(filter);
  }
  return filters;
}

function readFilter(input: unknown): Filter | string {
  const lists = Object.values(input ?? {}).filter(Array.isArray);
  if (lists.flat().length > maxFilterValues)
    return `invalid: a filter holds at most ${maxFilterValues} values`;
  const parsed = fields.safeParse(input);
  if (!parsed.success) return invalid('filter', parsed.error);

  const { ids, authors, kinds, since, until, limit, ...others } = parsed.data;
  const tags: Filter['tags'] = [];
  for (const [field, list] of Object.entries(others)) {
    const name = field.slice(1);
    if (!field.startsWith('#') || !isIndexedTag(name)) {
      return `unsupported: "${field.slice(0, 32)}" is neither a NIP-01 filter field nor a one-letter tag`;
    }
    const values = (name === 'e' || name === 'p' ? keyList : textList).safeParse(list);
    if (!values.success) return invalid(`filter.${field}`, values.error);
    tags.push({ name, values: values.data });
  }
  return { ids, authors, kinds, tags, since, until, limit: Math.min(limit, maxLimit) };
}

/**
 * Tests a live event against a filter. It must agree with the store's query, which nostr-tools' matcher does not at
 * `until: 0`.
 */
export function matches(filter: Filter, event: NostrEvent): boolean {
  const hasTag = ({ name, values }: Filter['tags'][number]): boolean =>
    event.tags.some(([key, value]) => key === name && value !== undefined && values.includes(value));
  return (
    (filter.ids?.includes(event.id) ?? true) &&
    (filter.authors?.includes(event.pubkey) ?? true) &&
    (filter.kinds?.includes(event.kind) ?? true) &&
    event.created_at >= (filter.since ?? 0) &&
    event.created_at <= (filter.until ?? Infinity) &&
    filter.tags.every(hasTag)
  );
}
