// Most text in any legacy encoding also decodes as GB18030, so decoding without an error proves nothing.
// Statistical detectors need more text than a short word list has. This file asks two questions instead:
// whether the text consists of Chinese words, and whether it could be ordinary text in another encoding.

/** A character of GB18030, in a string that has one character for each byte. */
const CHARACTER = /[\x81-\xfe]\d[\x81-\xfe]\d|[\x81-\xfe][^]/g;
const RUN = new RegExp(`(?:${CHARACTER.source}){1,100}`, 'g');
/** The 3,755 most common characters, and punctuation. */
const COMMON = /^[\xa1\xa3\xb0-\xd7][\xa1-\xfe]$/;
/** Chinese text does not hold these, but Big5 and Japanese turn into them. */
const FOREIGN = /[\p{Co}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Bopomofo}]/u;
/** This many different runs of characters are enough to judge by, however long the file is. */
const SAMPLED_RUNS = 500;

/** Everyday words of one character, which the dictionary cannot tell from any other character. */
const SHORT_WORDS = new Set(
  '猫狗猪牛羊马鸡鸭鹅鱼虾蟹鸟虫蛇龙虎狼熊狮豹鹿兔鼠猴象龟蛙鹰茶酒水奶油盐糖醋米面饭粥汤菜肉蛋饼豆葱姜蒜桃梨杏枣瓜橘' +
    '花草树竹松梅兰菊叶山河江湖海岛风雨雪云雾雷电冰火土石沙金银铜铁玉木日月星天地春夏秋冬东南西北红黄蓝绿黑白' +
    '头手脚眼耳鼻嘴牙心书笔纸墨画琴棋刀剑枪弓车船桥路门窗床桌椅灯碗杯锅勺伞鞋帽衣裤袜球哭笑跑跳走唱男女爸妈哥姐甲乙丙丁',
);

/** In lower case, in upper case, or capitalised, perhaps as several words that are joined. */
const CASED = String.raw`(?:\P{Lu}*|\P{Ll}*|\p{Lu}\P{Lu}|(?:\p{Lu}\P{Lu}{2,})+)`;
/** @param initials Letters that can only begin a word. */
const wordIn = (letters: string, initials = ''): RegExp =>
  new RegExp(`^(?:[№–—]|«?(?=[${initials}]?[${letters}]+»?$)${CASED})$`, 'u');
const CYRILLIC = wordIn('а-яёіїєґА-ЯЁІЇЄҐ');
/** Each consonant may have a vowel before it, a vowel and a tone mark on it, and a vowel after it. */
const THAI =
  /^(?:[เ-ไ]?[ก-ฮ](?:[\u0e31\u0e37](?=[\u0e48-\u0e4b]?[ก-ฮ])|[\u0e34-\u0e36\u0e38\u0e39\u0e47])?[\u0e48-\u0e4d]?[าำ]?[ะๆฯ]?)+$/;

/** Encodings of alphabets, each with the shape of a word in it. */
const ALPHABETS: [encoding: string, word: RegExp][] = [
  ['windows-1251', CYRILLIC],
  ['koi8-u', CYRILLIC],
  ['ibm866', CYRILLIC],
  ['x-mac-cyrillic', CYRILLIC],
  ['iso-8859-5', CYRILLIC],
  ['windows-1253', wordIn('ΐ-ώ', 'Ά-Ώ')],
  ['windows-1255', wordIn('\u05b0-\u05ea')],
  ['windows-1256', wordIn('\u0621-\u0652\u067e-\u06cc')],
];

/** The bytes of a common character in the other encodings that take two bytes for one. */
const DOUBLE_BYTE = {
  big5: /^[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]$/,
  eucKr: /^[\xa1\xa3\xb0-\xc8][\xa1-\xfe]$/,
  eucJp: /^[\xa1\xa3-\xa5\xb0-\xcf][\xa1-\xfe]$/,
  shiftJis: /^[\x81-\x83\x88-\x9f\xe0-\xea][\x40-\xfc]$/,
};

/** Characters that stand together, with no ASCII between them. */
interface Run {
  text: string;
  /** The bytes of each character. */
  characters: string[];
  /** A letter of ASCII comes right before or after. */
  inLatinWord: boolean;
  /** The words of two or more characters that the dictionary finds in the run. */
  words: string[];
}

/**
 * Whether bytes that decode as GB18030 are surely that, and not text in some other encoding.
 * The thresholds come from generated lists in other encodings, such as those in the tests.
 */
export function isSurelyGb18030(bytes: Uint8Array): boolean {
  const runs = runsOf(bytes);
  const characters = runs.flatMap((run) => run.characters);
  const chinese = runs.filter((run) => !isAccented(run));
  const words = chinese.flatMap((run) => run.words);
  // One character is a word by chance far more often than two are, so alone it proves nothing.
  const short = characters.length > 1 ? chinese.filter(({ text }) => SHORT_WORDS.has(text)) : [];
  const inWords = (words.join('').length + short.length) / characters.length;
  // Fewer than one pair of characters in a hundred is a word by chance.
  if (inWords === 1 || (words.length > 1 && inWords >= (words.length > 2 ? 0.2 : 0.3))) return true;
  if (runs.some(({ text }) => FOREIGN.test(text))) return false;

  const matching = (pattern: RegExp): number =>
    characters.filter((character) => pattern.test(character)).length / characters.length;
  const accented = 1 - chinese.flatMap((run) => run.characters).length / characters.length;
  const likeness = Math.max(
    accented,
    ...ALPHABETS.map(([encoding, shape]) => shareInWords(bytes, encoding, shape)),
    // Thai, Big5 and Japanese resemble almost any Chinese, so a single dictionary word outweighs them.
    ...(words.length > 0 && inWords >= 0.4
      ? [matching(DOUBLE_BYTE.eucKr)]
      : [shareInWords(bytes, 'windows-874', THAI), ...Object.values(DOUBLE_BYTE).map(matching)]),
  );
  // Other encodings mostly turn into rare characters, so a text of common ones is given more credit.
  return likeness < (matching(COMMON) >= 0.75 ? 0.9 : 0.7);
}

/** The share of the non-ASCII bytes that form words of this shape in an encoding of one byte a letter. */
function shareInWords(bytes: Uint8Array, encoding: string, shape: RegExp): number {
  const words = [...new Set(byteString(bytes).match(/[\x80-\xff]{1,100}/g))].slice(0, SAMPLED_RUNS);
  const decoder = new TextDecoder(encoding);
  const fitting = words.filter((word) => shape.test(decoder.decode(Buffer.from(word, 'latin1'))));
  return fitting.join('').length / words.join('').length;
}

/** A few Chinese words are valid UTF-8 by accident: 目录 has the bytes of Ŀ¼. */
export function isGb18030PassingAsUtf8(bytes: Uint8Array, asUtf8: string): boolean {
  if (/[\u0800-\uffff]/.test(asUtf8)) return false;
  const runs = runsOf(bytes);
  const isChinese = (run: Run): boolean =>
    !run.inLatinWord &&
    run.words.join('').length === run.characters.length &&
    !/^(?:[À-ÿ]+|[Ά-ώ]+|[Ѐ-џ]+|[Ա-և]+|[\u05b0-\u06ff]+)$/.test(
      Buffer.from(run.characters.join(''), 'latin1').toString(),
    );
  return runs.length > 0 && runs.every(isChinese);
}

/** An accented letter in a Latin word swallows the letter after it, or pairs up with another accented one. */
function isAccented({ characters, inLatinWord }: Run): boolean {
  const swallowing = characters.filter((character) => /[\x40-\x7e]$/.test(character)).length;
  return inLatinWord ? characters.length - swallowing <= 1 : swallowing === characters.length;
}

function runsOf(bytes: Uint8Array): Run[] {
  const all = byteString(bytes);
  const decoder = new TextDecoder('gb18030');
  // Node's segmenter splits Chinese with a dictionary of simplified and traditional words.
  const segmenter = new Intl.Segmenter('zh', { granularity: 'word' });
  const runs = new Map<string, Run>();
  for (const { 0: run, index } of all.matchAll(RUN)) {
    if (runs.has(run)) continue;
    const text = decoder.decode(Buffer.from(run, 'latin1'));
    runs.set(run, {
      text,
      characters: run.match(CHARACTER) ?? [],
      inLatinWord: /[a-z]/i.test(all.charAt(index - 1) + all.charAt(index + run.length)),
      words: [...segmenter.segment(text)]
        .map(({ segment }) => segment)
        .filter((segment) => /^\p{Script=Han}{2,}$/u.test(segment)),
    });
    if (runs.size === SAMPLED_RUNS) break;
  }
  return [...runs.values()];
}

const byteString = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
