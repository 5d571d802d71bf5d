export { embeddedFolderIn, failedAs, withFolderLock } from './data-folder.ts';
export { readKeyFiles, type KeyFiles } from './backup/key-files.ts';
export { restoreBackup } from './backup/restore.ts';
export { saveBackup } from './backup/save.ts';
export {
  ensureDataFolder,
  holderUrl,
  markMovedToPostgres,
  openDatabase,
  wasMovedToPostgres,
} from './data-folder.ts';
export { runInForeground } from './foreground.ts';
export { loadSite } from './host/site.ts';
export type { ServerParts } from './parts.ts';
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
export { numberIn, port, postgresUrl } from './settings/values.ts';
export { closeHost, createHost, localUrl, openHost } from './host/host.ts';
export { coreOf } from './parts.ts';
export { MAX_LOOT, nostrSecretKey, socketUrl, webUrl } from './settings/values.ts';
export { generateHostKey } from './secrets.ts';
