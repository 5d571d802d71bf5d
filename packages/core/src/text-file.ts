import { ArenaError } from './errors.ts';

/** Decodes a file that a person saved: UTF-8, UTF-16 or GB18030, with or without a mark, with any line ends. */
export function decodeText(bytes: Uint8Array, name: string): string {
  for (const encoding of likelyEncodings(bytes)) {
    try {
      const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
      if (!text.includes('\0')) return text.replace(/^\uFEFF+/, '').replace(/\r+\n?/g, '\n');
    } catch {
      // Not this encoding.
    }
  }
  const lines = new TextDecoder().decode(bytes).split('\n');
  const line = lines.findIndex((text) => /[\0\uFFFD]/.test(text)) + 1;
  throw new ArenaError(
    'BAD_REQUEST',
    `${name}, line ${line}: this is not UTF-8, UTF-16 or GB18030 text. Save it as UTF-8.`,
    { zh: `第 ${line} 行：不是 UTF-8、UTF-16 或 GB18030 文本，请另存为 UTF-8` },
  );
}

function likelyEncodings(bytes: Uint8Array): string[] {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return ['utf-16le'];
  if (first === 0xfe && second === 0xff) return ['utf-16be'];
  // Text has zero bytes only in UTF-16, where they are the high halves of ASCII characters.
  const zeros = (parity: number): number =>
    bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  // One stray zero in a UTF-8 file must be refused, not read as a page of Chinese.
  if (Math.max(zeros(0), zeros(1)) > Math.max(1, bytes.length / 16))
    return [zeros(1) >= zeros(0) ? 'utf-16le' : 'utf-16be'];
  return ['utf-8', 'gb18030'];
}
