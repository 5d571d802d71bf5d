import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { REPOSITORY } from '@agent-arena/testing';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** Each circle once, as the files on it. */
function circlesIn(graph: Map<string, string[]>): string[] {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

// ESLint keeps the imports between workspaces in one direction, so a circle could only be inside one.
test('no source file imports itself through others, not even for types', () => {
  const files = execFileSync('git', ['ls-files', 'apps/*/src/*.ts', 'packages/*/src/*.ts'], {
    cwd: REPOSITORY,
  })
    .toString()
    .split('\n')
    .filter((file) => file && !file.endsWith('.test.ts'));
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(join(REPOSITORY, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => join(dirname(file), fileName));
  const graph = new Map(files.map((file) => [file, importsOf(file)]));
  expect([...graph.values()].flat().length).toBeGreaterThan(500);
  expect(circlesIn(graph)).toEqual([]);

  graph.get('packages/core/src/errors.ts').push('packages/core/src/core.ts');
  expect(circlesIn(graph)).not.toEqual([]);
});
