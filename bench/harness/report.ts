import { availableParallelism, cpus, release, totalmem, type } from 'node:os';
import { median } from './statistics.ts';

export interface Target {
  must: number;
  aim: number;
}

export interface Row {
  measure: string;
  measured: string;
  must?: string;
  aim?: string;
  verdict?: 'aim met' | 'must met' | 'MISSED' | 'FAILED' | 'not judged';
}

export function figure(value: number): string {
  return value >= 1000 ? Math.round(value).toLocaleString('en') : value.toPrecision(3);
}

/** The median of the rounds, and their range. */
export function spread(rounds: readonly number[], unit = ''): string {
  const middle = `${figure(median(rounds))} ${unit}`.trim();
  if (rounds.length === 1) return middle;
  return `${middle} (${figure(Math.min(...rounds))} to ${figure(Math.max(...rounds))})`;
}

export function noted(measure: string, rounds: readonly number[], unit = ''): Row {
  return { measure, measured: spread(rounds, unit) };
}

export function judged(measure: string, rounds: readonly number[], { must, aim }: Target, unit = ''): Row {
  if (!rounds.every((value) => value > 0 && value < Infinity))
    throw new Error(`${measure}: ${rounds.join(', ')} is no measurement`);
  const value = median(rounds);
  return {
    ...noted(measure, rounds, unit),
    must: `${must} ${unit}`.trim(),
    aim: `${aim} ${unit}`.trim(),
    verdict: value <= aim ? 'aim met' : value <= must ? 'must met' : 'MISSED',
  };
}

/** A run at less than the stated size proves nothing about the target. */
export function atSize(row: Row, size: number): Row {
  return size === 1 ? row : { ...row, verdict: 'not judged' };
}

export function table(rows: readonly Row[]): string {
  const head = ['Measure', 'Must', 'Aim', 'Measured', 'Verdict'];
  const body = rows.map((row) => [
    row.measure,
    row.must ?? '',
    row.aim ?? '',
    row.measured,
    row.verdict ?? '',
  ]);
  const widths = head.map((_, at) => Math.max(...[head, ...body].map((cells) => cells[at]?.length ?? 0)));
  return [head, widths.map((width) => '-'.repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |`)
    .join('\n');
}

export function machine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory} GiB, ${type()} ${release()}, Node ${process.versions.node}`;
}
