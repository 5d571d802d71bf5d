import { z } from 'zod';

// The `data` of each answer. The handlers are typed by these schemas, and the OpenAPI document is made from them.

const names = z.array(z.string());
const points = z.record(z.string(), z.int()).describe("By group's name");
const time = z.iso.datetime();
const camp = z.enum(['civilian', 'undercover']);
const ballots = z.record(z.string(), z.string()).describe('For whom each voter voted');
const descriptionList = z.array(z.object({ group: z.string(), description: z.string(), time }));

export const empty = z.strictObject({});
export const groupCount = z.object({ total_groups: z.int() });
export const registration = groupCount.extend({
  group_name: z.string(),
  token: z.string().describe('To be sent as X-Group-Token, in a room that requires it'),
});
export const word = z.object({ word: z.string() });
export const descriptions = z.object({ round: z.int(), descriptions: descriptionList, total: z.int() });
export const described = z.object({ round: z.int(), total_descriptions: z.int() });
export const roundStart = z.object({ round: z.int(), order: names });
export const ready = z.object({ auto_started: z.boolean(), ...roundStart.partial().shape });

export const headline = z.object({
  round: z.int(),
  eliminated: names,
  winner: camp.nullable(),
  game_ended: z.boolean(),
  message: z.string(),
});

export const result = headline.extend({
  vote_count: points,
  vote_details: ballots,
  max_voted_groups: names,
  max_votes: z.int(),
  undercover_group: z.string().nullable().describe('Null until the game ends'),
  undercover_word: z.string().describe('Empty until the game ends'),
  civilian_word: z.string().describe('Empty until the game ends'),
  round_scores: points,
  total_scores: points,
  active_groups: names,
  voted_groups: names,
});

export const voteDetails = z
  .union([headline.extend({ my_vote: z.string().nullable(), voted_by: names, vote_details: ballots }), empty])
  .describe('Empty before the first tally');

export const status = z.object({
  status: z.enum(['waiting', 'registered', 'word_assigned', 'describing', 'voting', 'round_end', 'game_end']),
  round: z.int(),
  active_groups: names,
  describe_order: names,
  current_speaker: z.string().nullable(),
  current_speaker_index: z.int().nullable(),
  eliminated_groups: names,
  remaining_seconds: z.int().nullable().describe('Null when no clock is running'),
  speaker_remaining_seconds: z.int().nullable(),
  descriptions: descriptionList,
  voted_groups: names,
  scores: points,
  ready_groups: names,
  is_eliminated: z
    .boolean()
    .optional()
    .describe('Given with group_name. Also true for a group that waits for the next game'),
  game_ended: z.boolean(),
  new_game_started: z.boolean(),
  last_vote_result: z.union([headline, empty]).describe('Empty before the first tally'),
});

export const groups = z.object({
  groups: z.array(
    z.object({ name: z.string(), registered_time: time, eliminated: z.boolean(), online: z.boolean() }),
  ),
  total: z.int(),
});

export const scores = groupCount.extend({
  scores: z.array(z.object({ group_name: z.string(), total_score: z.int() })),
});

export const roles = z.object({
  undercover_group: z.string().nullable(),
  groups: z.record(z.string(), camp),
});

export const settings = z.object({
  ready_seconds: z.number().describe('How long a round waits for groups to be ready; 0 is no limit'),
  registration_open: z.boolean(),
});

export const state = z.object({
  ...status.omit({ is_eliminated: true }).shape,
  ...roles.shape,
  ...settings.shape,
  civilian_word: z.string(),
  undercover_word: z.string(),
  online_status: z.record(z.string(), z.boolean()),
  series: z.object({ played: z.int(), total: z.int() }),
  match_id: z.string().nullable(),
  reports: z.array(
    z.object({
      ticket: z.string(),
      group: z.string(),
      type: z.enum(['describe_timeout', 'vote_timeout', 'word_read_elsewhere']),
      detail: z.string(),
      time,
    }),
  ),
});

export const wordList = z.object({
  total: z.int(),
  pairs: z.array(z.array(z.string()).length(2).readonly()).describe('As they were understood'),
  skipped: z.array(z.object({ line: z.int(), kind: z.enum(['heading', 'remark']), text: z.string() })),
});

export type Status = z.infer<typeof status>;
export type Result = z.infer<typeof result>;
export type Headline = z.infer<typeof headline>;
