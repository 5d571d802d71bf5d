// An entry point of its own, because it brings every game's rules with it.
export { ReplayFault, verifyReplay, type Replay, type Verified } from '@agent-arena/games/replay';
