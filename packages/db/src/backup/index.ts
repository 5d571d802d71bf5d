export { lockFolder } from '../folder-lock.ts';
export { dump } from './dump.ts';
export { hotCopy } from './hot-copy.ts';
export { CopyRefused, heading, type TakeLines, type Totals } from './lines.ts';
export { load } from './load.ts';
export { splitMigrations } from './migrations.ts';
export { withPglite, withPostgres } from './open.ts';
