/** Whole seconds, since some players cannot parse fractions. */
export function stamp(at: number): string {
  return `${new Date(at).toISOString().slice(0, 19)}Z`;
}

const UTC = /^(\d{4})-?(\d\d)-?(\d\d)T(\d\d):?(\d\d):?(\d\d)(?:\.\d+)?(?:Z|\+00:?00)$/;

/** With or without dashes, colons and fractions, but only in UTC. */
export function isUtcTimestamp(text: string): boolean {
  const plain = text.replace(UTC, '$1-$2-$3T$4:$5:$6Z');
  return UTC.test(text) && !Number.isNaN(Date.parse(plain)) && stamp(Date.parse(plain)) === plain;
}
