import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'tsdown';

// The private workspaces are bundled in, so that the package installs alone.
export default defineConfig({
  entry: ['src/index.ts', 'src/game.ts', 'src/replay.ts'],
  platform: 'neutral',
  tsconfig: 'tsconfig.build.json',
  dts: { eager: true },
  // tRPC's declarations use `Disposable`, which a project has only if it asks for it.
  banner: { dts: '/// <reference lib="esnext.disposable" />' },
  deps: { neverBundle: (id) => /^(?!@agent-arena\/|@workspaces\/)[@a-z]/.test(id) },
  treeshake: { moduleSideEffects: false },
  hooks: { 'build:done': ({ options }) => copyDeclarationsForCommonJs(options.outDir) },
});

/** Node can require the ES modules, but under `node16` TypeScript lets CommonJS import only a `.d.cts` file. */
function copyDeclarationsForCommonJs(folder: string): void {
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.d.ts'))) {
    const text = readFileSync(join(folder, name), 'utf8').replace(/(from "\.\/[^"]+)\.js"/g, '$1.cjs"');
    writeFileSync(join(folder, name.replace(/ts$/, 'cts')), text);
  }
}
