export { isObject, tryJson } from './json.ts';
export { errorCode, messageOf, UserError } from './user-error.ts';
