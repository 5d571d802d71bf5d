import { connect } from '@agent-arena/sdk';
import type { Client } from './player.ts';

export const client: Client = async (url, key, mind) => {
  const arena = await connect({
    url,
    key,
    onNotice({ type, message }) {
      // The SDK would recover from these by itself, and the benchmark would never know.
      if (type === 'late' || type === 'reconnecting') setImmediate(() => Promise.reject(new Error(message)));
    },
  });
  return async () => {
    let played = '';
    const result = await arena.play('ttt', ({ matchId, legal }) => mind.choose((played = matchId), legal));
    if (result.verdict === null || result.reason !== null || result.elo === null)
      throw new Error(`A match was not played out and rated: ${JSON.stringify(result)}`);
    mind.ended(played);
  };
};
