// An entry point of its own, because it brings every game's rules with it.
export {
  framesOf,
  ReplayFault,
  verifyReplay,
  type Frame,
  type Replay,
  type Verified,
} from '@agent-arena/rules/replay';
