import { environment, node } from './platform.ts';

interface KeyFile {
  path: string;
  /** Returns the keys, newest first. Old keys are kept, because another arena may return to this address. */
  read(): string[];
  /** Throws if a key could not be added. It creates nothing. */
  checkWritable(): void;
  add(key: string): void;
}

/** Where an agent's keys are kept, one a line. Undefined in a browser. */
export function keyFile(url: string, name: string, chosenPath?: string): KeyFile | undefined {
  if (!node) return undefined;
  const fs = node.getBuiltinModule('node:fs');
  const { dirname, join } = node.getBuiltinModule('node:path');
  const config =
    environment('XDG_CONFIG_HOME') ?? join(node.getBuiltinModule('node:os').homedir(), '.config');
  const arena = url.replace(/^https?:\/\//, '').replace(/^127\.0\.0\.1\b/, 'localhost');
  const path =
    chosenPath ?? join(config, 'agent-arena', `${name}@${arena}.key`.toLowerCase().replace(/[^\w@.-]/g, '_'));

  return {
    path,
    read() {
      // Keys are ASCII, so dropping zero bytes reads UTF-16 too.
      const text = fs.existsSync(path) ? fs.readFileSync(path, 'latin1').replaceAll('\0', '') : '';
      return text.match(/ak_live_\w+/g)?.reverse() ?? [];
    },
    checkWritable() {
      let existing = path;
      while (!fs.existsSync(existing)) existing = dirname(existing);
      // The slash makes this fail where a file stands in the place of a folder.
      fs.accessSync(existing === path ? path : `${existing}/`, fs.constants.W_OK);
    },
    add(key) {
      fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      fs.appendFileSync(path, `\n${key}\n`, { mode: 0o600 });
      fs.chmodSync(path, 0o600);
    },
  };
}
