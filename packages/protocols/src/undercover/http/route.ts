import { ignoredFields } from '@agent-arena/api';
import { ArenaError } from '@agent-arena/core';
import { z } from 'zod';
import type { Claim, Room } from '../rooms/room.ts';

export interface RoomRequest {
  room: Room;
  /**
   * Only the host is told of unknown fields. Groups' clients send extra ones, and would misread an unexpected
   * field in `data`.
   */
  isHost: boolean;
  claim(name: string): Claim;
  /** The body as it came, for the one route that takes a file. */
  bytes: Buffer;
}

export interface Route {
  method: 'GET' | 'POST';
  path: string;
  summary: string;
  input: z.ZodType;
  /** The `data` of a success. */
  data: z.ZodType;
  takesFile?: boolean;
  /** The data, or the data with a message other than "ok". */
  run(call: RoomRequest, input: object): Promise<[data: object, message?: string]>;
}

const MAX_NAME_LENGTH = 32;

/** Text is trimmed and normalised, so that a name typed on two different keyboards is the same name. */
export function text(maxLength: number): z.ZodString {
  return z
    .string('必须是非空字符串')
    .trim()
    .normalize()
    .min(1, '不能为空')
    .max(maxLength, `不能超过 ${maxLength} 个字符`)
    .refine((value) => !/\0|\p{Surrogate}/u.test(value), '含有无效字符');
}

export const groupName = text(MAX_NAME_LENGTH).refine((name) => !/\p{Cc}/u.test(name), '不能含有控制字符');
export const number = (min: number, max: number): z.ZodType<number> => {
  const rule = `必须是 ${min} 到 ${max} 之间的整数`;
  return z.coerce.number(rule).int(rule).min(min, rule).max(max, rule);
};

/** Clients send null or "" for what they leave out. */
export const optional = <T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> =>
  z.preprocess((value) => (value === '' || value === null ? undefined : value), schema.optional()).optional();

export function route<Input extends z.ZodType, Data extends object>(
  line: `${Route['method']} /${string}`,
  summary: string,
  input: Input,
  data: z.ZodType<Data>,
  handle: (
    call: RoomRequest,
    input: z.output<Input>,
  ) => [NoInfer<Data>, string?] | Promise<[NoInfer<Data>, string?]>,
): Route {
  const [method, path = ''] = line.split(' ');
  async function run(call: RoomRequest, given: object): Promise<[object, string?]> {
    const parsed = input.safeParse(given);
    if (parsed.success) {
      const [answer, message] = await handle(call, parsed.data);
      const ignored = call.isHost ? ignoredFields(given, parsed.data) : [];
      return [ignored.length > 0 ? { ...answer, ignoredFields: ignored } : answer, message];
    }
    const zh = parsed.error.issues
      .map(({ path: field, message }) => `${field.join('.')} ${message}`)
      .join('；');
    throw new ArenaError('BAD_REQUEST', zh, { zh });
  }
  return { method: method === 'GET' ? 'GET' : 'POST', path, summary, input, data, run };
}
