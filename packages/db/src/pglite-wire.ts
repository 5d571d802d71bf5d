// The few messages of Postgres's wire protocol that a prepared statement needs. PGlite's own reader copies the
// bytes of every field twice, which for a wide row costs more than the query.

export interface Column {
  name: string;
  type: number;
}

export interface Answer {
  parameterTypes: number[];
  columns: Column[];
  rows: (string | null)[][];
  /** Such as `INSERT 0 1`. */
  tag: string;
}

/** Execute all rows of the unnamed portal, then Sync. */
const RUN = Buffer.from('45000000090000000000' + '5300000004', 'hex');

/** Bind, Execute and Sync, with text for every value. */
export function execution(statement: string, values: (string | null)[]): Buffer {
  const room = values.reduce((sum, value) => sum + 4 + Buffer.byteLength(value ?? ''), statement.length + 13);
  const bytes = Buffer.allocUnsafe(room + RUN.length);
  let at = bytes.writeInt32BE(room - 1, bytes.write('B'));
  at += bytes.write(`\0${statement}\0\0\0`, at, 'latin1');
  at = bytes.writeUInt16BE(values.length, at);
  for (const value of values) {
    const length = value === null ? -1 : bytes.write(value, at + 4);
    at = bytes.writeInt32BE(length, at) + Math.max(length, 0);
  }
  RUN.copy(bytes, bytes.writeInt16BE(0, at));
  return bytes;
}

/** Throws the database's error, with its SQLSTATE as `code`. */
export function readAnswer(bytes: Buffer): Answer {
  const answer: Answer = { parameterTypes: [], columns: [], rows: [], tag: '' };
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + 1 + bytes.readInt32BE(start + 1);
    const kind = String.fromCharCode(bytes[start] ?? 0);
    if (kind === 'D') answer.rows.push(readRow(bytes, start + 7, end));
    else if (kind === 'C') answer.tag = bytes.toString('latin1', start + 5, end - 1);
    else if (kind === 'T') answer.columns = readColumns(bytes, start + 7, end);
    else if (kind === 'E') throw readError(bytes.toString('utf8', start + 5, end));
    else if (kind === 't')
      for (let at = start + 7; at < end; at += 4) answer.parameterTypes.push(bytes.readInt32BE(at));
  }
  return answer;
}

function readRow(bytes: Buffer, at: number, end: number): (string | null)[] {
  const fields = [];
  while (at < end) {
    const length = bytes.readInt32BE(at);
    at += 4;
    fields.push(length < 0 ? null : bytes.toString('utf8', at, (at += length)));
  }
  return fields;
}

function readColumns(bytes: Buffer, at: number, end: number): Column[] {
  const columns = [];
  while (at < end) {
    const nameEnd = bytes.indexOf(0, at);
    columns.push({ name: bytes.toString('utf8', at, nameEnd), type: bytes.readInt32BE(nameEnd + 7) });
    at = nameEnd + 19;
  }
  return columns;
}

function readError(fields: string): Error {
  const field = (code: string): string | undefined =>
    fields
      .split('\0')
      .find((each) => each.startsWith(code))
      ?.slice(1);
  return Object.assign(new Error(field('M')), { code: field('C') });
}
