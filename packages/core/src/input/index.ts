export { isObject, tryJson } from './json.ts';
export { errorCode, messageOf, UserError } from './user-error.ts';
export { readEnvFile } from './env-file.ts';
export { decodeText } from './text-file.ts';
export { ArenaError } from '../errors.ts';
