/** Undefined in a browser. Node's modules are reached through it, so that no bundler meets an import of them. */
export const node = typeof process === 'object' && 'getBuiltinModule' in process ? process : undefined;

export function environment(name: string): string | undefined {
  return node?.env[name]?.trim() || undefined;
}

/** Node 20 has no WebSocket of its own, and only `ws` can drop a dead connection at once. */
export async function socketClass(): Promise<typeof WebSocket> {
  return node ? ((await import('ws')).WebSocket as unknown as typeof WebSocket) : WebSocket;
}

export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal?.aborted ? 0 : ms);
    signal?.addEventListener('abort', wake);
  });
}
