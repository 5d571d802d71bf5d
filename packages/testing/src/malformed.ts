import fc from 'fast-check';

/** `FUZZ=20` makes every property run twenty times as long, on another seed. */
const EFFORT = Number(process.env.FUZZ ?? 1);

/** Values that have broken parsers, databases and lookups. None is an address, so none makes the arena call out. */
const AWKWARD = [
  ...['', ' ', '\0', 'a\0', '\ud800', '\udc00a', '\r\n', '%', '..', '\u202e', '🪨', 'x'.repeat(300)],
  ...['__proto__', 'constructor', 'toString', '-1', '1e99', '1_1_\0', '9'.repeat(30), "' or 1=1"],
  ...[0, -1, 0.5, 2 ** 31, 2 ** 53, 1e300, true, null, [], [[]], [null], ['\0'], {}],
  ...[{ toString: 1 }, { length: 1e9 }, { '\0': 1 }, JSON.parse('{"__proto__":{"a":1}}') as unknown],
];

export const junk: fc.Arbitrary<unknown> = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom<unknown>(...AWKWARD) },
  fc.string({ unit: 'binary' }),
  fc.jsonValue({ maxDepth: 2 }),
);

export const asText = (value: unknown): string =>
  typeof value === 'string' ? value : (JSON.stringify(value) ?? '');

/** For a path, a query or a command. */
export const escaped = (value: unknown): string => encodeURIComponent(asText(value).toWellFormed());

/** The value with one part, at any depth, replaced or left out. */
export function damaged(value: unknown): fc.Arbitrary<unknown> {
  const whole = fc.oneof({ weight: 8, arbitrary: junk }, fc.constant(undefined));
  if (typeof value !== 'object' || value === null) return whole;
  const parts = Object.entries(value).map(([key, part]) => ({
    weight: part && typeof part === 'object' ? 3 * Object.keys(part).length + 1 : 3,
    arbitrary: damaged(part).map((bad) => Object.assign(structuredClone(value), { [key]: bad })),
  }));
  return fc.oneof(whole, ...parts);
}

/** Each field is sound or, about one time in three, damaged, so that some input gets past each check. */
export function spoiled(fields: Record<string, unknown>): fc.Arbitrary<Record<string, unknown>> {
  const each = Object.entries(fields).map(([name, value]) => [
    name,
    fc.oneof({ weight: 2, arbitrary: fc.constant(value) }, damaged(value)),
  ]);
  return fc.record(Object.fromEntries(each) as Record<string, fc.Arbitrary<unknown>>);
}

/** One of the messages as JSON, damaged or cut short. */
export function garbled(...messages: unknown[]): fc.Arbitrary<string> {
  const whole = fc.oneof(...messages.map(damaged)).map((message) => JSON.stringify(message) ?? '');
  const cut = fc.tuple(whole, fc.nat(200)).map(([text, length]) => text.slice(0, length));
  return fc.oneof({ weight: 9, arbitrary: whole }, cut);
}

/** Seeded by its name. It does not shrink, because each run changes the server. */
export function forAll<T>(
  name: string,
  runs: number,
  input: fc.Arbitrary<T>,
  holds: (input: T) => Promise<void>,
): Promise<void> {
  const seed = [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, EFFORT);
  const named = fc.tuple(fc.constant(name), fc.noBias(input));
  return fc.assert(
    fc.asyncProperty(named, ([, value]) => holds(value)),
    { seed, numRuns: runs * EFFORT, endOnFailure: true },
  );
}
