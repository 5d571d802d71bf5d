import { defineConfig } from 'tsdown';

// The root is the installable package: the workspaces are bundled into its dist, and its dependencies stay outside.
export default defineConfig({
  entry: {
    main: 'src/main.ts',
    'house-worker': '../server/src/house/house-worker.ts',
    'backup-worker': '../server/src/backup/backup-worker.ts',
  },
  outDir: '../../dist',
  fixedExtension: false,
  dts: false,
  inputOptions: { resolve: { conditionNames: ['@agent-arena/source', 'node', 'import', 'default'] } },
  deps: { alwaysBundle: [/^@agent-arena\//], neverBundle: (id) => /^(?!@agent-arena\/)[@a-z]/.test(id) },
  copy: [
    { from: '../../packages/db/src/migrations', to: '../../dist' },
    { from: '../web/build', to: '../../dist', rename: 'site' },
  ],
});
