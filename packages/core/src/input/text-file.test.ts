import { WORD_PAIRS } from '@agent-arena/games';
import { expect, test } from 'vitest';
import { decodeText } from './text-file.ts';

/** Node has only decoders, so this inverts one, for characters of one or two bytes. */
function encoderFor(encoding) {
  const decoder = new TextDecoder(encoding);
  const table = new Map();
  for (let code = 0xffff; code >= 0; code = code === 0x8000 ? 0xff : code - 1) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    table.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return (text) => Uint8Array.from([...text].flatMap((character) => table.get(character)));
}

const gb18030 = encoderFor('gb18030');
const RUSSIAN = 'данные яблоко груша Москва молоко кофе быстрый сложное МоиДанные';
const WESTERN = 'crème bière Äpfel Größe piña ação éléphant générer';
const JAPANESE = 'りんご なし 寿司 刺身 コーヒー 紅茶 子猫 犬';

test.each([
  ['windows-1252', WESTERN],
  ['macintosh', WESTERN],
  ['windows-1250', 'jabłko łąka żółty čaj kůň'],
  ['windows-1251', RUSSIAN],
  ['koi8-r', RUSSIAN],
  ['ibm866', RUSSIAN],
  ['windows-1253', 'μήλο αχλάδι καφές τσάι'],
  ['windows-1255', 'תפוח אגס חתול כלב'],
  ['windows-1256', 'تفاح قهوة شاي حليب'],
  ['windows-874', 'กาแฟ แมว ส้ม มะนาว'],
  ['shift_jis', JAPANESE],
  ['euc-jp', JAPANESE],
  ['big5', '蘋果 梨子 餃子 餛飩 牛奶 豆漿 貓 狗 資料'],
  ['euc-kr', '사과 배 커피 우유 고양이 강아지 데이터'],
])('%s is refused with its line, from one word upward', (encoding, vocabulary) => {
  const encode = encoderFor(encoding);
  const words = vocabulary.split(' ');
  const pairs = words.flatMap((a) => words.flatMap((b) => (a === b ? [] : [`${a}|${b}`, `${a},${b}`])));
  for (const text of [...words.map((word) => `DIR=${word}`), ...pairs, pairs.join('\r\n')])
    expect(() => decodeText(encode(`a|b\n${text}\n`), 'f'), text).toThrow(/^f, line 2: .* save it as UTF-8/);
  for (const text of [...words, ...pairs]) expect(decodeText(Buffer.from(text), 'f')).toBe(text);
});

test.each([
  ...WORD_PAIRS.zh.map((pair) => pair.join('|')),
  '猫|狗',
  '饕餮|貔貅',
  '蘋果|鳳梨',
  '餃子,餛飩',
  '周杰伦|林俊杰',
  '微信|支付宝',
  'iPhone|华为手机',
  'T恤｜衬衫',
  'apple|pear\n咖啡|tea',
  'DIR=D:\\谁是卧底\\数据',
  'DIR=目录',
])('%j is read from GB18030', (text) => expect(decodeText(gb18030(text), 'f')).toBe(text));

test("GB18030's characters of four bytes are read, and its mark settles any doubt", () => {
  const rare = Buffer.concat([Buffer.from('9534b235', 'hex'), gb18030('野家|麦当劳')]);
  expect(decodeText(rare, 'f')).toBe('𠮷野家|麦当劳');
  expect(() => decodeText(gb18030('荤苞'), 'f')).toThrow('line 1');
  expect(decodeText(Buffer.concat([Buffer.from('84319533', 'hex'), gb18030('荤苞')]), 'f')).toBe('荤苞');
});

test('a file that is partly UTF-8 and partly GB18030 is refused at the first line of the other', () => {
  const mixed = Buffer.concat([Buffer.from('苹果,香蕉\n'), gb18030('牛奶,豆浆\n咖啡,奶茶\n面包,蛋糕\n')]);
  expect(() => decodeText(mixed, 'f')).toThrow('line 2');
});
