import type { TableRow } from '@agent-arena/core';

const COLUMNS = ['rank', 'id', 'name', 'played', 'wins', 'draws', 'losses', 'points'] as const;

/** With a byte-order mark, without which Excel misreads names that are not ASCII. */
export function standingsCsv(rows: TableRow[]): string {
  const lines = [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => cell(row[column])))];
  return `\uFEFF${lines.map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}

function cell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  // A spreadsheet runs what starts with one of these, and in some locales a semicolon or a tab starts a cell.
  const inert = value.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\s]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
