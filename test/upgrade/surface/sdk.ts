// What the built SDK exports, as Node and the TypeScript compiler each find it under the package's name.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { SDK, type Build } from '../build.ts';

const OPTIONS = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, strict: true, types: [] };

export async function sdkExports(build: Build): Promise<string[]> {
  const manifest = JSON.parse(readFileSync(join(build.root, 'node_modules', SDK, 'package.json'), 'utf8'));
  const names = [];
  for (const subpath of Object.keys(manifest.exports).filter((key) => !/\*|\.json$/.test(key))) {
    const entry = SDK + subpath.slice(1);
    const values: string[] = await build.evaluate(`Object.keys(await import('${entry}'))`);
    const exported = [...values.map((name) => `value ${name}`), ...declarations(build, entry)];
    names.push(entry, ...exported.map((name) => `${entry}: ${name}`));
  }
  return names;
}

function declarations({ root }: Build, entry: string): string[] {
  const importer = join(root, 'user.ts');
  const { resolvedModule } = ts.resolveModuleName(
    entry,
    importer,
    OPTIONS,
    ts.sys,
    undefined,
    undefined,
    ts.ModuleKind.ESNext,
  );
  const path = resolvedModule?.resolvedFileName ?? '';
  const program = ts.createProgram([path], OPTIONS);
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) return [];

  /** The methods and fields of a type, or the strings in a union. Those of `Error` and the like are left out. */
  function membersOf(type: ts.Type): string[] {
    if (type.isUnion()) return type.types.flatMap(membersOf);
    if (type.isStringLiteral()) return [` = '${type.value}'`];
    const isBuiltIn = (node: ts.Node): boolean => program.isSourceFileDefaultLibrary(node.getSourceFile());
    return type
      .getProperties()
      .filter(({ name, declarations }) => !name.startsWith('#') && !declarations?.every(isBuiltIn))
      .map(({ name }) => `.${name}`);
  }

  return checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const members =
      symbol.flags & ts.SymbolFlags.Type ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : [];
    return ['', ...new Set(members)].map((member) => `declaration ${exported.name}${member}`);
  });
}
