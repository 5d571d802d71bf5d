import { readdirSync, readFileSync } from 'node:fs';

/** /proc counts in USER_HZ, which Linux fixes at 100. */
const TICK_US = 10_000;

interface Stat {
  pid: number;
  parent: number;
  ticks: number;
}

function statOf(pid: string): Stat[] {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
    // User and system time of all threads, then the same of the children that have ended.
    const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
    return [{ pid: Number(pid), parent: Number(fields[1]), ticks }];
  } catch {
    // It ended after the listing.
    return [];
  }
}

function treeOf(roots: readonly number[]): Stat[] {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap(statOf);
  const tree = all.filter(({ pid }) => roots.includes(pid));
  if (tree.length < roots.length) throw new Error('A server has ended');
  for (const { pid } of tree) tree.push(...all.filter(({ parent }) => parent === pid));
  return tree;
}

/** These processes, then all their descendants. */
export function familyOf(roots: readonly number[]): number[] {
  return treeOf(roots).map(({ pid }) => pid);
}

/** CPU time used so far by these processes and all their descendants. */
export function cpuMicroseconds(roots: readonly number[]): number {
  return treeOf(roots).reduce((sum, { ticks }) => sum + ticks, 0) * TICK_US;
}

export function residentMiB(pid: number): number {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}
