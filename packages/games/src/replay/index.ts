export type { Replay } from './replay.ts';
export { ReplayFault } from './rerun.ts';
export { fingerprintOf, verifyReplay, type Verified } from './verify.ts';
