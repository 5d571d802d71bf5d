import { REPOSITORY } from '@agent-arena/testing';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ cwd: REPOSITORY, overrideConfig: [ts.configs.disableTypeChecked] });

test.each([
  ['packages/rules/src/a.ts', "export { x } from '@agent-arena/games';", false],
  ['packages/games/src/a.ts', "export { x } from '@agent-arena/core';", false],
  ['packages/games/src/a.ts', "export { x } from 'node:fs';", false],
  ['packages/core/src/a.ts', "export { x } from '@agent-arena/db';", true],
  ['packages/core/src/a.ts', "export { x } from '@agent-arena/games';", false],
  ['packages/core/src/a.ts', "export { x } from '@agent-arena/protocols';", false],
  ['packages/core/src/a.ts', "export { x } from '../../api/src/index.ts';", false],
  ['packages/core/src/a.ts', "export { x } from '@agent-arena/testing';", false],
  ['packages/api/src/a.ts', "export { x } from '@agent-arena/db';", false],
  ['packages/sdk/src/a.ts', "export { x } from '@agent-arena/api';", false],
  ['packages/protocols/src/mcp/a.ts', "export { x } from '../play/index.ts';", false],
  ['packages/protocols/src/mcp/a.ts', "export { x } from '@agent-arena/protocols/play';", false],
  ['packages/protocols/src/mcp/a.ts', "export { x } from '@agent-arena/api/http';", true],
  ['apps/web/src/a.ts', "export { x } from '@agent-arena/core';", false],
  ['packages/sdk/src/a.ts', "export type { X } from '@agent-arena/api';", true],
])('%s with "%s" is allowed: %s', async (filePath, code, allowed) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect([...new Set(messages.map(({ ruleId }) => ruleId))]).toEqual(
    allowed ? [] : ['@typescript-eslint/no-restricted-imports'],
  );
});
