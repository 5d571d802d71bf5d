import { existsSync, readFileSync } from 'node:fs';
import { decodeText } from './text-file.ts';
import { UserError } from './user-error.ts';

const ASSIGNMENT = /^(?:export\s+)?(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(?!["'])(.*?))(?:\s+#.*)?$/;

/** `NAME=value` lines. Node's own parser would skip a bad line in silence. */
export function readEnvFile(path: string): Record<string, string> {
  if (!existsSync(path)) return {};
  const lines = decodeText(readFileSync(path), path, withoutComment).split('\n');
  return Object.fromEntries(
    lines.flatMap((text, index) => {
      const line = text.trim();
      if (line === '' || line.startsWith('#')) return [];
      const [, name, ...value] = ASSIGNMENT.exec(line) ?? [];
      if (!name) throw new UserError(`${path}, line ${index + 1}: expected NAME=value.`);
      return [[name, value.join('')]];
    }),
  );
}

function withoutComment(text: string): string {
  const line = text.trim();
  return line.startsWith('#') ? '' : (ASSIGNMENT.exec(line)?.slice(1).join('') ?? line);
}
