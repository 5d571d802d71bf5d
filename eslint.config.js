import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'test/**'];

/** Lets `files` import the named workspaces and no others. `typesOf` may be imported for types alone. */
function mayImport(files, workspaces, { typesOf = [], also = [] } = {}) {
  const except = [...workspaces, ...typesOf].map((name) => `${name}(/|$)`).join('|') || '$';
  const patterns = [
    { regex: `^@agent-arena/(?!${except})`, message: 'Imports run one way: see docs/architecture.md.' },
    { regex: '^(\\.\\./)+(apps/|packages/|[a-z]+/src/)', message: 'Import another workspace by its name.' },
    { regex: '(^|/)testing(/|$)', message: 'Only tests import test support.' },
    ...typesOf.map((name) => ({
      regex: `^@agent-arena/${name}(/|$)`,
      allowTypeImports: true,
      message: 'Types only.',
    })),
    ...also,
  ];
  return {
    files,
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

const NO_NODE = { regex: '^node:', message: 'This code also runs in browsers.' };
const PROTOCOLS = readdirSync(new URL('packages/protocols/src', import.meta.url)).join('|');
const NO_OTHER_PROTOCOL = { regex: `^(\\.\\./)+(${PROTOCOLS})/`, message: 'No protocol imports another.' };

export default defineConfig(
  globalIgnores(['**/dist', '**/build', '**/.svelte-kit', '.arena']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['apps/{cli,server}/src/**/*.ts', 'packages/*/src/**/*.ts'],
    ignores: TESTS,
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-floating-promises': [
        'error',
        { allowForKnownSafePromises: [{ from: 'package', package: 'fastify', name: 'FastifyReply' }] },
      ],
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },

  mayImport(['packages/rules/**'], [], { also: [NO_NODE] }),
  mayImport(['packages/games/**'], ['rules'], { also: [NO_NODE] }),
  mayImport(['packages/{mint,relay}/**'], []),
  mayImport(['packages/db/**'], ['rules']),
  mayImport(['packages/core/**'], ['db', 'rules']),
  mayImport(['packages/api/**'], ['core', 'rules']),
  mayImport(['packages/protocols/**'], ['api', 'core', 'db', 'games', 'mint', 'relay', 'rules'], {
    also: [NO_OTHER_PROTOCOL],
  }),
  mayImport(['packages/sdk/**'], ['games', 'rules'], { typesOf: ['api', 'protocols'] }),
  mayImport(['apps/server/**'], ['api', 'core', 'db', 'games', 'protocols', 'rules']),
  mayImport(['apps/cli/**'], ['api', 'core', 'db', 'games', 'protocols', 'rules', 'sdk', 'server']),
  mayImport(['apps/web/**', 'examples/**'], ['sdk']),
);
