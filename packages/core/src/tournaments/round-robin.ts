/** Every pair once, by the circle method. With an odd count, a different entrant sits out each round. */
export function roundRobin<T>(entrants: readonly T[]): [T, T][][] {
  const places = entrants.length + (entrants.length % 2);
  const wheel = places - 1;
  return Array.from({ length: wheel }, (_, round) =>
    Array.from({ length: places / 2 }, (_, table): [T, T][] => {
      // The last place stays still, and is empty when the count is odd. Alternating keeps the seats balanced.
      const near = entrants[(round + table) % wheel];
      const far = entrants[table === 0 ? wheel : (round + wheel - table) % wheel];
      if (near === undefined || far === undefined) return [];
      return [(table === 0 ? round : table) % 2 === 0 ? [near, far] : [far, near]];
    }).flat(),
  );
}
