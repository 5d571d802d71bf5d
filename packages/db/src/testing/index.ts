export { emptyDatabase } from './empty-database.ts';
export { freePort } from './free-port.ts';
export { startPostgres, type ThrowawayPostgres } from './throwaway-postgres.ts';
export { seedDataFolder } from './blank-folder.ts';
