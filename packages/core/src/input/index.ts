export { ArenaError } from '../errors.ts';
export { readEnvFile } from './env-file.ts';
export { isObject, tryJson } from './json.ts';
export { decodeText } from './text-file.ts';
export { errorCode, messageOf, UserError } from './user-error.ts';
