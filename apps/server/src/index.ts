export { readKeyFiles, type KeyFiles } from './backup/key-files.ts';
export { restoreBackup } from './backup/restore.ts';
export { saveBackup } from './backup/save.ts';
export {
  embeddedFolderIn,
  ensureDataFolder,
  failedAs,
  holderUrl,
  markMovedToPostgres,
  openDatabase,
  wasMovedToPostgres,
  withFolderLock,
} from './data-folder.ts';
export { runInForeground } from './foreground.ts';
export { closeHost, createHost, localUrl, openHost } from './http/host.ts';
export { loadSite } from './http/site.ts';
export { coreOf, type ServerParts } from './parts.ts';
export { generateHostKey } from './secrets.ts';
export { serverLog } from './server-log.ts';
export { startServer, type RunningServer } from './server.ts';
export {
  outboundAllowList,
  readSettings,
  SETTING_NAMES,
  unknownVariables,
  type Environment,
  type Settings,
} from './settings/settings.ts';
export {
  MAX_LOOT,
  nostrSecretKey,
  numberIn,
  port,
  postgresUrl,
  socketUrl,
  webUrl,
} from './settings/values.ts';
