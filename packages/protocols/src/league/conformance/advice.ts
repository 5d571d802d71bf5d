import type { Finding } from './findings.ts';

// One mistake in a player shows up in many fields of many messages. This file turns those findings into one line
// for each mistake. It works on findings as they are stored, so old reports get their advice too.

export interface Advice {
  text: string;
  costsMatches: boolean;
}

type Group = [Finding, ...Finding[]];

interface Cause {
  /** Findings with the same key have the same cause. */
  key: string;
  explain(findings: Group): string;
}

/** When a field was sent under another name, the finding's subject is this prefix followed by the right name. */
export const NAME_OF = 'name of ';
/**
 * The `expected` text for the fields without which a player cannot play. Stored findings hold these words, so keep
 * them.
 */
export const NEEDED_TO_PLAY = {
  accept: 'must be true, to play',
  parity_choice: 'must be exactly "even" or "odd", to play',
};

const ANSWERS_IN_A_MATCH = ['GAME_JOIN_ACK', 'CHOOSE_PARITY_RESPONSE'];
const list = (items: string[]): string => new Intl.ListFormat('en-GB').format(new Set(items));

/** One line for each cause, those that cost matches first. */
export function adviceOn(findings: Finding[]): Advice[] {
  const misnamed = new Set(findings.filter(isMisnaming).map(fieldOf));
  const absent = new Set(findings.filter(isAbsence).map(fieldOf));
  const groups = new Map<string, { cause: Cause; members: Group }>();
  for (const finding of costliestFirst(findings)) {
    const field = fieldOf(finding);
    const lacking = finding.found === 'nothing' || isMisnaming(finding) || isAbsence(finding);
    const cause =
      lacking && misnamed.has(field)
        ? wrongName(field, findings)
        : lacking && absent.has(field)
          ? noField(field)
          : causeOf(finding);
    const group = groups.get(cause.key);
    if (group) group.members.push(finding);
    else groups.set(cause.key, { cause, members: [finding] });
  }
  return [...groups.values()].map(({ cause, members }) => ({
    text: cause.explain(members),
    costsMatches: members.some(costsMatches),
  }));
}

export function costliestFirst<T extends Finding>(findings: T[]): T[] {
  return findings.toSorted((a, b) => Number(costsMatches(b)) - Number(costsMatches(a)));
}

function costsMatches({ message, subject, found, expected }: Finding): boolean {
  if (expected.startsWith('must answer over HTTP')) return true;
  if (!ANSWERS_IN_A_MATCH.includes(message)) return false;
  if (subject === 'accept' && found === '"false"') return true;
  if (subject === 'parity_choice') return found !== 'nothing';
  return subject === 'answer' || Object.values(NEEDED_TO_PLAY).includes(expected);
}

const isMisnaming = ({ subject }: Finding): boolean => subject.startsWith(NAME_OF);
const isAbsence = ({ found, expected }: Finding): boolean =>
  found === 'nothing' && Object.values(NEEDED_TO_PLAY).includes(expected);
const isFailedCall = ({ subject, expected }: Finding): boolean =>
  subject === 'answer' || expected.startsWith('must answer over HTTP');

function fieldOf({ subject, expected }: Finding): string {
  const needed = Object.entries(NEEDED_TO_PLAY).find(([, rule]) => rule === expected);
  return needed?.[0] ?? subject.replace(NAME_OF, '');
}

/** Begins a line with the messages that it is about. */
function inMessages(findings: Finding[], text: string): string {
  return `${list(findings.map(({ message }) => message))}: ${text}`;
}

function wrongName(field: string, all: Finding[]): Cause {
  const given = all.find(({ subject }) => subject === NAME_OF + field)?.found ?? '';
  const camelCase = given !== given.toLowerCase() && given.toLowerCase() === `"${field.replaceAll('_', '')}"`;
  return {
    key: camelCase ? 'camel case' : `name of ${field}`,
    explain(findings) {
      const names = findings.filter(isMisnaming);
      const fields = names.map((finding) => `"${fieldOf(finding)}"`);
      const fix =
        field === 'accept'
          ? 'send "accept": true'
          : `name ${new Set(fields).size > 1 ? 'them' : 'it'} ${list(fields)}`;
      return inMessages(findings, `found ${list(names.map(({ found }) => found))}; ${fix}`);
    },
  };
}

function noField(field: string): Cause {
  const explain = (findings: Group): string =>
    inMessages(findings, `found no "${field}"; it ${findings[0].expected}`);
  return { key: `no ${field}`, explain };
}

function causeOf(finding: Finding): Cause {
  const { message, subject, found, expected } = finding;
  if (isFailedCall(finding)) {
    // The same error differs between calls only in its numbers and its message type, so the key leaves those out.
    const [error = ''] = found.split('; sent ');
    return { key: `failed ${error.replaceAll(message, '').replace(/\d+/g, '')}`, explain: failedCalls };
  }
  if (subject === 'method') return wrongMethod(finding);
  if (found === 'nothing' && subject !== 'id') return { key: 'missing', explain: missingFields };
  return {
    key: expected.includes('UTC') ? expected : `${fieldOf(finding)} ${expected}`,
    explain(findings) {
      const fields = findings.map((each) =>
        each.subject === 'HTTP status' ? 'the HTTP status' : `"${fieldOf(each)}"`,
      );
      return inMessages(findings, `found ${found} for ${list(fields)}; it ${expected}`);
    },
  };
}

function failedCalls(findings: Group): string {
  const [{ found, expected }] = findings;
  if (found.includes('ECONNRESET'))
    return inMessages(
      findings,
      'the connection was closed with no answer; look for an exception in the handler',
    );
  if (found.startsWith('no connection'))
    return `The endpoint could not be reached: ${found}; check its address, and keep the program running`;
  if (found.startsWith('no method')) return inMessages(findings, `found ${found}; add it`);
  const fromManager = findings.some(({ message }) => /^(ROUND|LEAGUE|MATCH)_/.test(message));
  const hint =
    fromManager && /sender/i.test(found)
      ? '. The sender is "league_manager", or "league_manager:<id>" in a league created with a manager id'
      : '';
  return inMessages(findings, `got ${found}; the answer ${expected}${hint}`);
}

function wrongMethod({ found }: Finding): Cause {
  const style = /tools/.test(found)
    ? 'the player uses "tools/call"; put each message flat in "params"'
    : /handle_message|wrapped as message/.test(found)
      ? 'the player wraps messages in "params.message"; put each flat in "params"'
      : undefined;
  return {
    key: style ?? 'method',
    explain(findings) {
      const methods = list(findings.map(({ expected }) => `"${/must be (\w+)/.exec(expected)?.[1]}"`));
      if (style) return `Methods: ${style}, under ${methods}`;
      const names = list(findings.map((each) => `"${/\w[^",]*/.exec(each.found)?.[0] ?? ''}"`));
      return `Methods: found ${names}; name ${findings.length > 1 ? 'them' : 'it'} ${methods}`;
    },
  };
}

function missingFields(findings: Group): string {
  const fieldsOf = (message: string): Finding[] => findings.filter((each) => each.message === message);
  const messages = [...new Set(findings.map(({ message }) => message))];
  const lackedByAll = ({ subject }: Finding): boolean =>
    messages.every((message) => fieldsOf(message).some((each) => each.subject === subject));
  const parts = [
    findings.filter(lackedByAll),
    ...messages.map((message) => fieldsOf(message).filter((each) => !lackedByAll(each))),
  ]
    .filter((part) => part.length > 0)
    .map(
      (part) =>
        `add ${list(part.map(({ subject }) => `"${subject}"`))} to ${list(part.map(({ message }) => message))}`,
    );
  return `Missing fields: ${parts.join('; ')}`;
}
