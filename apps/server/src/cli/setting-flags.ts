import type { Command } from 'commander';
import { readEnvFile } from '../settings/env-file.ts';
import { readSettings, SETTING_NAMES, type Environment, type Settings } from '../settings/settings.ts';

/** Adds a flag for each setting, or for those named. */
export function withSettingFlags(command: Command, keys?: (keyof Settings)[]): Command {
  for (const { key, flag, variable, description } of SETTING_NAMES) {
    if (keys?.some((wanted) => wanted === key) ?? true)
      command.option(`${flag} <value>`, `${description} (${variable})`);
  }
  return command;
}

/** Flags beat the environment, which beats a `.env` file in the working folder. */
export function settingsFrom(flags: Environment): Settings {
  return readSettings({ ...readEnvFile('.env'), ...process.env }, flags);
}
