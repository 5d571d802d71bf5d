import { REPOSITORY } from '@agent-arena/server/testing';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ cwd: REPOSITORY, overrideConfig: [ts.configs.disableTypeChecked] });

test.each([
  ['packages/games/src/a.ts', "export { x } from '@agent-arena/core';", false],
  ['packages/games/src/a.ts', "export { x } from 'node:fs';", false],
  ['packages/core/src/a.ts', "export { x } from '@agent-arena/db';", true],
  ['packages/core/src/a.ts', "export { x } from '@agent-arena/competitions';", false],
  ['packages/core/src/a.ts', "export { x } from '../../api/src/index.ts';", false],
  ['packages/core/src/a.ts', "export { catalog } from '@agent-arena/games';", false],
  ['packages/api/src/a.ts', "export { x } from '@agent-arena/db';", false],
  ['packages/sdk/src/a.ts', "export type { X } from '@agent-arena/api';", true],
  ['packages/sdk/src/a.ts', "export { x } from '@agent-arena/api';", false],
  ['apps/server/src/gateways/rest/a.ts', "export { x } from '../trpc/index.ts';", false],
  ['apps/server/src/gateways/rest/a.ts', "export { x } from '../../http/door.ts';", true],
  ['apps/web/src/a.ts', "export { x } from '@agent-arena/core';", false],
])('%s with "%s" is allowed: %s', async (filePath, code, allowed) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(
    allowed ? [] : ['@typescript-eslint/no-restricted-imports'],
  );
});
