// The upgrade test imports no workspace itself, so that it stays as it is when the workspaces move.
export { freePort, startPostgres } from '@agent-arena/db/testing';
