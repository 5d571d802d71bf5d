export { NAMES, Party } from './party.ts';
