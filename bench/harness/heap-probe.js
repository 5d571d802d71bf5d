// Preloaded into the arena, with --expose-gc. SIGUSR2 makes it collect, and write down what is left.
import { renameSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';

process.on('SIGUSR2', async () => {
  if (!globalThis.gc) throw new Error('The heap probe needs --expose-gc');
  // Finalizers run between collections, and free more.
  for (let pass = 0; pass < 4; pass++) {
    globalThis.gc();
    await setImmediate();
  }
  const file = `${process.env.ARENA_DATA_DIR}/heap.json`;
  writeFileSync(`${file}.new`, JSON.stringify(process.memoryUsage()));
  renameSync(`${file}.new`, file);
});
