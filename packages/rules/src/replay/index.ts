export type { Replay } from './replay.ts';
export { framesOf, ReplayFault, rerun, type Frame } from './rerun.ts';
export { replaySchema } from './replay-schema.ts';
export { fingerprintOf, verifyReplay, type Verified } from './verify.ts';
export { canonicalJson, REPLAY_FORMAT, REPLAY_VERSION, UNRATED_MODE, type UnsignedReplay } from './replay.ts';
