import { ArenaError } from '../errors.ts';
import { isGb18030PassingAsUtf8, isSurelyGb18030 } from './gb18030.ts';

const UNREADABLE = /[\0\uFFFD]/;
/** Text that GB18030 does not turn into by accident, when it is read as UTF-8. */
const REAL_UTF8 = /[\u0800-\uffff]{2}|[а-я]{4}|[a-z]{2}[ß-ÿ]|[ß-ÿ][a-z]{2}/;

/**
 * Decodes a file that a person saved: UTF-8, UTF-16 or GB18030, with or without a mark, with any line ends.
 * A file that may be in any other encoding is refused, unless only its comments are in doubt.
 * @param withoutComment Gives the part of a line that the caller reads.
 */
export function decodeText(
  bytes: Uint8Array,
  name: string,
  withoutComment = (line: string): string => line,
): string {
  const text = decodeSurely(bytes);
  if (text !== undefined && !text.includes('\0')) return tidy(text);

  const lines = tidy(new TextDecoder(utf16Of(bytes) ?? 'utf-8').decode(bytes)).split('\n');
  const line = lines.findIndex((each) => UNREADABLE.test(withoutComment(each))) + 1;
  if (line === 0) return lines.join('\n');
  throw new ArenaError(
    'BAD_REQUEST',
    `${name}, line ${line}: this is not UTF-8, and its encoding cannot be told for certain. Open the file and save it as UTF-8.`,
    { lines: [line], zh: `第 ${line} 行：不是 UTF-8 文本，也无法确定其编码，请另存为 UTF-8` },
  );
}

const tidy = (text: string): string => text.replace(/^\uFEFF+/, '').replace(/\r+\n?/g, '\n');

function decodeSurely(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Of(bytes);
  if (utf16) return decodeStrictly(utf16, bytes);
  const utf8 = decodeStrictly('utf-8', bytes);
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return utf8;
  if (utf8 !== undefined)
    return isGb18030PassingAsUtf8(bytes, utf8) ? decodeStrictly('gb18030', bytes) : utf8;

  const chinese = decodeStrictly('gb18030', bytes);
  if (chinese === undefined || chinese.startsWith('\uFEFF')) return chinese;
  return !hasUtf8Line(bytes) && isSurelyGb18030(bytes) ? chinese : undefined;
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Two editors may have written to one file, and then no single encoding reads all of it. */
function hasUtf8Line(bytes: Uint8Array): boolean {
  const lines = new TextDecoder().decode(bytes).split(/[\r\n#]/);
  return lines.some((line) => !UNREADABLE.test(line) && REAL_UTF8.test(line));
}

function utf16Of(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Text has zero bytes only in UTF-16, where they are the high halves of ASCII characters.
  const zeros = (parity: number): number =>
    bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  // One stray zero in a UTF-8 file must be refused, not read as a page of Chinese.
  if (Math.max(zeros(0), zeros(1)) <= Math.max(1, bytes.length / 16)) return undefined;
  return zeros(1) >= zeros(0) ? 'utf-16le' : 'utf-16be';
}
