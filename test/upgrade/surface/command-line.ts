// The commands, flags and settings of `arena`, as its help and its refusals show them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Build } from '../build.ts';
import { scratchFolder, type Program } from '../harness.ts';
import { captured } from './names.ts';

const VARIABLE = /\b((?:ARENA|AGENTBBS)_[A-Z_]+|DATABASE_URL|REDIS_URL)\b/g;

type Lists = [released: string[], today: string[]];

/** Every command of the release, with the flags, choices and variables that its help names in either build. */
export async function commandsAndFlags(release: Build, today: Build, words: string[] = []): Promise<Lists> {
  const helpOf = (build: Build): Promise<string> => outputOf(build.command([...words, '--help']));
  const [before, now] = await Promise.all([helpOf(release), helpOf(today)]);
  const lists: Lists = [namesInHelp(before, words), namesInHelp(now, words)];

  const [, commands = ''] = /^Commands:\n((?: .*\n)+)/m.exec(before) ?? [];
  for (const command of captured(commands, /^ {2}(?!help\b)([\w-]+)/gm)) {
    const [released, kept] = await commandsAndFlags(release, today, [...words, command]);
    lists[0].push(...released);
    lists[1].push(...kept);
  }
  return lists;
}

function namesInHelp(help: string, words: string[]): string[] {
  // Asked about a command that it lacks, `arena` prints the help of the command above it.
  const [usage = ''] = captured(help, /^Usage: (.*)/gm);
  if (!words.every((word) => usage.split(/[ |]/).includes(word))) return [];
  // An option's description goes on over lines that are indented further.
  const options = captured(help, /^ {2}(-.*(?:\n {3}.*)*)/gm).flatMap((option) => {
    const flags = captured(option, /^(-[\w-]+(?:, -[\w-]+)*)/g)
      .join()
      .split(', ');
    // Help need not list the games, since every one of them is played elsewhere in this test.
    const [choices = ''] = flags.includes('--game') ? [] : captured(option, /\(choices:([^)]*)/g);
    return [...flags, ...captured(choices, /"([^"]+)"/g).map((choice) => `${flags.at(-1)} ${choice}`)];
  });
  const command = ['arena', ...words].join(' ');
  return [command, ...[...options, ...captured(help, VARIABLE)].map((name) => `${command} ${name}`)];
}

/**
 * The variables that `arena serve` reads. Help could name one that is no longer read, so each is given a value that
 * must be refused. A second round tries the names that only the release's bundle has, which include the aliases.
 */
export async function variables(release: Build, today: Build): Promise<Lists> {
  const documented = captured(await release.command(['serve', '--help']).succeeds(), VARIABLE);
  const dist = join(release.root, 'dist');
  const bundle = readdirSync(dist).flatMap((name) =>
    name.endsWith('.js') ? readFileSync(join(dist, name), 'utf8') : [],
  );
  const others = captured(bundle.join('\n'), VARIABLE).filter((name) => !documented.includes(name));

  async function refusedBy(build: Build, names: string[]): Promise<string[]> {
    // The bad port keeps the server from starting, even if it reads none of the others.
    const env = Object.fromEntries([...names, 'ARENA_PORT'].map((name) => [name, 'not valid!']));
    const refusal = await outputOf(build.command(['serve'], env));
    return captured(refusal, VARIABLE).filter((name) => names.includes(name));
  }
  const readBy = async (build: Build): Promise<string[]> => [
    ...(await refusedBy(build, documented)),
    ...(await refusedBy(build, others)),
  ];
  return Promise.all([readBy(release), readBy(today)]);
}

/** The keys that `arena mana` reads from its file, found by spoiling every value in the release's example. */
export function engineFileKeys(release: Build, today: Build): Promise<Lists> {
  const file = join(scratchFolder(), 'settings');
  const example = readFileSync(join(release.root, 'examples/game-engine.toml'), 'utf8');
  writeFileSync(file, example.replace(/^(\w+) = .*/gm, '$1 = []'));
  const readBy = async (build: Build): Promise<string[]> =>
    captured(await outputOf(build.command(['mana', '--config', file])), /\s([a-z]+\.[a-z_]+)\b/g);
  return Promise.all([readBy(release), readBy(today)]);
}

async function outputOf(program: Program): Promise<string> {
  await program.exited;
  return program.stdout + program.stderr;
}
