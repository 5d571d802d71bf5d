import { defineConfig } from 'tsdown';

// The private workspaces are bundled in, so that the package installs alone.
export default defineConfig({
  entry: ['src/index.ts', 'src/replay.ts'],
  platform: 'neutral',
  tsconfig: '../../tsconfig.json',
  dts: { eager: true },
  // The router's type is used only inside, so its import is shaken out of the declarations.
  deps: { neverBundle: (id) => id === '@agent-arena/api' || /^(?!@agent-arena\/)[@a-z]/.test(id) },
  treeshake: { moduleSideEffects: false },
});
