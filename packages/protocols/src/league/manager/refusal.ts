import type { Body } from '../wire/messages.ts';
import { ERROR_NAMES, type LeagueErrorCode } from '../wire/methods.ts';

/** Becomes a LEAGUE_ERROR: the `result` of the call that it refuses. */
export class LeagueRefusal extends Error {
  constructor(
    readonly code: LeagueErrorCode,
    message: string,
    readonly context: object = {},
  ) {
    super(message);
  }

  bodyFor(original_message_type: string): Body<'LEAGUE_ERROR'> {
    const name = ERROR_NAMES[this.code];
    const context = { ...this.context, reason: this.message };
    return {
      error_code: this.code,
      error_name: name,
      error_description: name,
      original_message_type,
      context,
    };
  }
}
