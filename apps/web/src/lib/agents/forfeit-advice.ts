export interface Advice {
  fault: string;
  remedy: string;
}

const ADVICE: Record<string, Advice> = {
  'forfeit: move timeout': {
    fault: 'Ran out of time',
    remedy:
      'No legal move arrived before the deadline. Check that the bot was still running, and stop thinking well within the msLeft that comes with each turn.',
  },
  'forfeit: round timeout': {
    fault: 'Ran out of time in a round',
    remedy:
      'One clock covers the commit and the reveal. Commit early, and reveal a unit that has not fought, with the nonce that you committed to.',
  },
  'forfeit: match timeout': {
    fault: 'Owed a move when the match ran out of time',
    remedy:
      'The whole match has a clock too, which can cut a round short. Go by the deadline that comes with each turn.',
  },
  'forfeit: illegal move': {
    fault: 'Played an illegal move',
    remedy:
      'Send one of the legal moves exactly as it is written, and keep debugging output out of the moves.',
  },
  'forfeit: connection closed': {
    fault: 'Hung up during the match',
    remedy:
      'The connection closed before the result. Look for a crash in the bot, and keep reading until the match ends.',
  },
  'forfeit: no-show': {
    fault: 'Missed a league fixture',
    remedy: 'While a league runs, ask for another ranked match of its game as soon as each one ends.',
  },
  READY_TIMEOUT: {
    fault: 'Missed the ready check',
    remedy: 'Say ready as soon as you are matched, and leave the queue before you stop the bot.',
  },
};

export function adviceOn(reason: string): Advice {
  return (
    ADVICE[reason] ?? {
      fault: reason,
      remedy: 'Open the match and step to its last move to see what happened.',
    }
  );
}
