import { expect, test } from 'vitest';
import { parseWordList } from './parse.ts';

const PAIRS = [
  ['饺子', '馄饨'],
  ['ice cream', 'sorbet'],
];
const read = (text) => parseWordList(Buffer.from(text));
const parse = (text) => read(text).pairs;

test.each([
  ['bars and comments', '# 食物\n饺子|馄饨  # 常见\n\n ice cream | sorbet \n'],
  ['full-width marks', '饺子｜馄饨\rice cream，sorbet'],
  [
    'Excel CSV with a heading',
    '\uFEFFsep=;\r\n平民词;卧底词;\r\n饺子;馄饨;\r\n;;\r\n"ice cream";"sorbet";\r\n',
  ],
  ['bars saved by Excel in one column', '饺子|馄饨,,\n"ice cream|sorbet",,'],
  ["Notepad's Unicode, with tabs", Buffer.from('\uFEFF饺子\t馄饨\r\nice cream\tsorbet', 'utf16le')],
  [
    'a heading the other way round, and an empty column',
    ',undercover,civilian\n,饺子,馄饨\n,ice cream,sorbet',
  ],
  ['GB18030', Buffer.from('\xbd\xc8\xd7\xd3,\xe2\xc6\xe2\xbd\nice cream,sorbet', 'latin1')],
])('a list loads from %s', (_, text) => expect(parse(text)).toEqual(PAIRS));

test('every bad line is named, and nothing is taken', () => {
  expect(() => parse('a|b\nalone\nc|d\nsame|same\nx|y|z\n|b')).toThrow(
    'Line 2, 4, 5, 6: expected two different words',
  );
  expect(() => parse('apple,pear\n饺子\0,馄饨\n')).toThrow('line 2');
  expect(() => parse('a\tb,c')).toThrow('Line 1');
  expect(() => parse('# nothing')).toThrow('no pair');
  expect(() => parse('PK\x03\x04')).toThrow('workbook');
});

const FRUIT = [
  ['苹果', '梨'],
  ['牛奶', '豆浆'],
];

test.each([
  'word1,word2',
  '词语1,词语2',
  'Word A\tWord B',
  '词语一、词语二',
  '平民词 卧底词',
  '"civilian_word";"spy_word"',
  'First word|Second word',
  '平民词（多数）｜卧底词（少数）',
  '谁是卧底词库',
  '【食物】',
  'Party night\n\nword 1,word 2',
  '一、食物类',
])('the heading %j is skipped, and the host is told', (heading) => {
  const { pairs, skipped } = read(`${heading}\n苹果|梨\n牛奶|豆浆`);
  expect([pairs, skipped.map(({ text }) => text)]).toEqual([FRUIT, heading.split(/\n+/)]);
});

const NUMBERINGS =
  'N. |N.|N、|N) |(N)|（N）|N．|N: |[N] |N |N\t|N,|N，|N;|0N - |N|第N组：|- |• |N.\t|"N",'.split('|');
const SEPARATORS = [
  '|',
  ' ｜ ',
  ',',
  '，',
  '\t',
  ';',
  '；',
  '、',
  ' ',
  '\u3000',
  '  ',
  '——',
  '-',
  ' / ',
  ' vs ',
];

test.each(['', ...NUMBERINGS])('the numbering %j goes with every separator', (numbering) => {
  for (const separator of SEPARATORS) {
    const lines = FRUIT.map((pair, index) => numbering.replace('N', index + 1) + pair.join(separator));
    expect(parse(lines.join('\r\n')), lines[0]).toEqual(FRUIT);
  }
});

test.each([
  '1. 苹果|梨\n牛奶|豆浆',
  '①苹果|梨\n②牛奶|豆浆',
  '一、苹果、梨\n二、牛奶、豆浆',
  '１．苹果｜梨；\n２．牛奶｜豆浆。',
  '17,苹果,梨\n4,牛奶,豆浆',
  ',word1,word2\n0,苹果,梨\n1,牛奶,豆浆',
  '序号,甲方,乙方\n1,苹果,梨\n2,牛奶,豆浆',
  'id,word1,word2\nA1,苹果,梨\nA2,牛奶,豆浆',
  '| 序号 | 平民词 | 卧底词 |\n|---|---|---|\n| 1 | 苹果 | 梨 |\n| 2 | 牛奶 | 豆浆 |',
  '```\n苹果|梨\n牛奶|豆浆\n```',
  '苹果,梨,"都是\r\n水果"\r\n牛奶,豆浆,',
  '平民词,,卧底词\n苹果,,梨\n牛奶,,豆浆',
  '平民词：苹果 卧底词：梨\n平民：牛奶，卧底：豆浆',
  'A. 苹果|梨\nPair 2: 牛奶|豆浆',
  '苹果,梨;\n牛奶、豆浆。',
  "'苹果','梨'\n'牛奶','豆浆'",
  '苹果|梨\n2 牛奶|豆浆',
  '“苹果”，“梨”\n"牛奶" "豆浆"',
  '"苹果,梨"\n牛奶 豆浆,,',
  'word1,word2\n苹果,梨\nword1,word2\n牛奶,豆浆',
  '一、水果类\n1、苹果——梨\n二、饮料类\n1、牛奶——豆浆',
])('%j is read', (text) => expect(parse(text)).toEqual(FRUIT));

test.each([
  '苹果,梨,水果\n牛奶,豆浆,',
  '苹果\t梨\t水果\n牛奶\t豆浆',
  '1,苹果,梨,"水果"\n2,牛奶,豆浆,',
  '苹果|梨|水果\n牛奶|豆浆|',
  '苹果|梨,水果\n牛奶|豆浆,',
  '序号 平民词 卧底词 备注\n1 苹果 梨 水果\n2 牛奶 豆浆',
  '类别,平民词,卧底词\n水果,苹果,梨\n,牛奶,豆浆',
])('the remark in %j is left out, and the host is told', (text) => {
  const { pairs, skipped } = read(text);
  expect([pairs, skipped.at(-1)]).toMatchObject([FRUIT, { kind: 'remark', text: '水果' }]);
});

test.each([
  '7 Up|Sprite',
  '7-Eleven|FamilyMart\n3D printer|2D printer',
  '1.5 litres|2 litres',
  '1 cup|1 pint\n2 cups|2 pints',
  '3 Musketeers|Snickers\n4 Seasons|Hilton',
  '10:30|11:30',
  '110|120\n007|Bond',
  '1984|Brave New World',
  '360浏览器|QQ浏览器',
  '1,000 dollars|1,000 euros',
  'Hello, world|Goodbye, world',
  '你好，李焕英|唐人街探案',
  '12" record|7" single',
  'Word|Excel\n平民|卧底',
  'J. K. Rowling|Tolkien\nC#|F#',
  '人类|鸟类',
])('the words of %j are kept as they are', (text) => {
  const pairs = text.split('\n').map((line) => line.split('|'));
  expect(parse(text)).toEqual(pairs);
  expect(parse(text.replace(/^/gm, '1. '))).toEqual(pairs);
});

test('a space parts English words only in a list that has nothing else', () => {
  expect(parse('apple pear\ncat dog')).toEqual(parse('apple|pear\ncat|dog'));
  expect(parse('1 ice cream  sorbet\n2 7 Up  Sprite')).toEqual(parse('ice cream|sorbet\n7 Up|Sprite'));
});

test.each([
  ['apple|pear\nice cream', [2]],
  ['ice cream sorbet', [1]],
  ['360 浏览器|微信', [1]],
  ['1 Direction|Beatles', [1]],
  ['1 cat|dog\n2 tea|coffee\n7 Up|Sprite', [3]],
  ['1,苹果\n2,梨', [1, 2]],
  ['1,苹果,梨\n2,牛奶,\n3,猫,狗', [2]],
  ['苹果,梨,水果\n牛奶,,饮料\n,狗,动物', [2, 3]],
  ['水果,苹果,梨\n水果,桃,杏', [1, 2]],
  ['苹果、梨、香蕉', [1]],
  ['苹果,梨,牛奶,豆浆', [1]],
  ['苹果、梨；牛奶、豆浆', [1]],
  ['苹果|梨 牛奶|豆浆', [1]],
  ['水果,苹果|梨', [1]],
  ['苹果,"梨\n桃,杏', [1]],
  ['苹果,梨,"一行\n两行"\n牛奶,,', [3]],
  ['word1,word2,note\n苹果,梨,很甜\t很脆', [2]],
])('%j is refused, since it can be read in more than one way', (text, lines) => {
  expect(() => parse(text)).toThrow(`Line ${lines.join(', ')}: `);
});

test('a list in another encoding is refused, unless only a comment is', () => {
  expect(() => parse(Buffer.from('tea|coffee\ncrème|beurre', 'latin1'))).toThrow(/line 2.*save it as UTF-8/);
  expect(parse(Buffer.from('# crème\ntea|coffee # thé', 'latin1'))).toEqual([['tea', 'coffee']]);
});

test.each([
  '水果：苹果、梨',
  'Fruit: apple|pear',
  '【水果】苹果、梨',
  '苹果（水果）|梨（水果）',
  'cat|dog - hard',
  '1. 苹果——梨；2. 牛奶——豆浆',
  '苹果 梨；牛奶 豆浆',
  '水果,苹果,梨\n饮料,牛奶,豆浆\n动物,猫,狗',
  '厨房,碗,盘子\n天气,雨,雪',
  'kitchen,cup,saucer\nweather,rain,snow',
  'fruit,apple,pineapple',
  'words=cat|dog',
  'T-shirt\nX-ray',
])('%j is refused rather than read as a wrong pair', (text) => expect(() => parse(text)).toThrow('Line 1'));

test.each([
  ['苹果 梨\n牛奶 豆浆（简单）', '简单'],
  ['苹果|梨\n牛奶|豆浆 (hard)', 'hard'],
  ['苹果,梨,简单\n牛奶,豆浆,难', '难'],
  ['苹果,梨,都是水果\n牛奶,豆浆,早餐', '早餐'],
  ['苹果,梨,easy\n牛奶,豆浆,easy', 'easy'],
  ['Team words,Spy words\n苹果,梨\n牛奶,豆浆', 'Team words,Spy words'],
  ['Animals\n苹果,梨\n牛奶,豆浆', 'Animals'],
  ['My list\n1. 苹果|梨\n2. 牛奶|豆浆', 'My list'],
])('%j is read, and the host is shown that %j was left out', (text, left) => {
  const { pairs, skipped } = read(text);
  expect([pairs, skipped.at(-1).text]).toEqual([FRUIT, left]);
});

test.each(['Food words\ncat dog\ntea coffee', 'cat-dog\ntea-coffee', 'Animals\n1. cat/dog\n2. tea/coffee'])(
  'the English list %j is read',
  (text) => expect(parse(text)).toEqual(parse('cat|dog\ntea|coffee')),
);

test('quotes keep a colon or brackets in a word', () => {
  expect(parse('"Mission: Impossible"|"Up (film)"')).toEqual([['Mission: Impossible', 'Up (film)']]);
});

test.each([
  '{"words": "cat|dog"}',
  '[["cat", "dog"]]',
  '--x\r\nContent-Disposition: form-data; name="file"\r\n\r\ncat|dog\r\n--x--\r\n',
  'cat|dogtea|coffee',
  'cat|dog # petstea|coffee',
  '# petscat|dog',
])('the body %j is refused with the way to send a file', (text) => {
  expect(() => parse(text)).toThrow('--data-binary');
});
