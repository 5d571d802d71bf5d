import { pick, type House, type Random } from '@agent-arena/rules';
import type { UndercoverMove } from './state.ts';
import type { UndercoverView } from './view.ts';
import { cluesFor, languageOf, says } from './words.ts';

/** For a host's own words, which come with no clues. Model-written. */
const VAGUE = {
  zh: ['生活里经常能遇到', '大多数人都知道它', '有人喜欢有人不喜欢', '我最近还想到过它', '一句话很难说清楚'],
  en: [
    'You come across it quite often',
    'Most people know of it',
    'Some like it and some do not',
    'I thought of it lately',
    'Hard to sum up',
  ],
};

/** Pairs of characters in Chinese, longer words in English. */
function termsOf(text: string): string[] {
  const han = [...text.matchAll(/(?=(\p{Script=Han}{2}))/gu)].map(([, pair = '']) => pair);
  return [...han, ...(text.toLowerCase().match(/[a-z]{4,}/g) ?? [])];
}

function likeness(texts: string[], references: string[]): number {
  const known = new Set(references.flatMap(termsOf));
  const terms = texts.flatMap(termsOf);
  return terms.filter((term) => known.has(term)).length / Math.max(terms.length, 1);
}

function saidBy({ rounds }: UndercoverView, wanted: (seat: number) => boolean): string[] {
  return rounds.flatMap(({ descriptions }) =>
    descriptions.flatMap(({ seat, text }) => (text && wanted(seat) ? text : [])),
  );
}

/** How much better a seat's words fit mine than the one that mine is paired with; failing clues, the table's talk. */
function fit(view: UndercoverView, seat: number): number {
  const clues = cluesFor(view.word ?? '');
  const said = saidBy(view, (each) => each === seat);
  if (said.length === 0) return -0.5;
  if (clues) return likeness(said, clues.own) - likeness(said, clues.other);
  const table = saidBy(view, (each) => each !== seat);
  return likeness(said, table);
}

function describe(view: UndercoverView, others: number[], random: Random): string {
  const word = view.word ?? '';
  const clues = cluesFor(word);
  const spoke = others.filter((seat) => saidBy(view, (each) => each === seat).length > 0);
  // When two others seem to have the other word, I am the odd one out, and had better talk as they do.
  const exposed = spoke.filter((seat) => fit(view, seat) < 0).length >= 2;
  const heard = saidBy(view, () => true);
  const choices = [
    clues ? [...(exposed ? clues.other : clues.own), clues.shared] : [],
    VAGUE[languageOf(word)],
  ];
  const fresh = choices
    .map((texts) => texts.filter((text) => !heard.includes(text) && !says(text, word)))
    .find((texts) => texts.length > 0);
  const allowed = choices.flat().filter((text) => !says(text, word));
  const oldest = Math.min(...allowed.map((text) => heard.lastIndexOf(text)));
  return pick(fresh ?? allowed.filter((text) => heard.lastIndexOf(text) === oldest), random);
}

export const house: House<UndercoverView, UndercoverMove> = {
  levels: ['medium'],
  defaultLevel: 'medium',
  choose(view, _level, random) {
    const others = view.active.filter((seat) => seat !== view.seat);
    if (view.phase === 'describing') return { type: 'describe', text: describe(view, others, random) };
    if (view.phase !== 'voting') return { type: 'ready' };
    const worst = Math.min(...others.map((seat) => fit(view, seat)));
    const suspects = others.filter((seat) => fit(view, seat) === worst);
    return { type: 'vote', target: pick(suspects, random) };
  },
};
