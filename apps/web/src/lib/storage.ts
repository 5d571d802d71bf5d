/** Reads and writes one string. If the browser refuses storage, nothing is saved and nothing throws. */
export function stored(
  area: 'localStorage' | 'sessionStorage',
  key: string,
): { read(): string | undefined; write(value: string | undefined): void } {
  function attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(window[area]);
    } catch {
      return undefined;
    }
  }
  return {
    read: () => attempt((storage) => storage.getItem(key)) ?? undefined,
    write: (value) =>
      attempt((storage) => (value === undefined ? storage.removeItem(key) : storage.setItem(key, value))),
  };
}
