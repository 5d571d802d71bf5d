import { join } from 'node:path';
import { REPOSITORY } from '@agent-arena/testing';
import ts from 'typescript';

/** Compiles each source as a strict module against the built SDK, and gives each one's errors. */
export function typeErrors(sources: string[]): string[][] {
  const files = new Map(
    sources.map((source, index) => [join(REPOSITORY, `examples/snippet-${index}.ts`), source]),
  );
  const options = {
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files.keys()].map((path) =>
    ts
      .getPreEmitDiagnostics(program, program.getSourceFile(path))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  );
}
