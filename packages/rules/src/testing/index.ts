export { playout, TIMING } from './playout.ts';
