import { defineConfig } from 'tsdown';

// The private workspaces are bundled in, so that the package installs alone.
export default defineConfig({
  entry: ['src/index.ts'],
  platform: 'neutral',
  tsconfig: '../../tsconfig.json',
  dts: { eager: true },
  deps: { neverBundle: (id) => /^(?!@agent-arena\/)[@a-z]/.test(id) },
  treeshake: { moduleSideEffects: false },
});
