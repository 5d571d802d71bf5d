import { readEnvFile } from '@agent-arena/core/input';
import {
  readSettings,
  SETTING_NAMES,
  unknownVariables,
  type Environment,
  type Settings,
} from '@agent-arena/server';
import type { Command } from 'commander';
import { tell } from './printable.ts';

let read: Environment | undefined;

/** Adds a flag for each setting, or for those named. */
export function withSettingFlags(command: Command, keys?: (keyof Settings)[]): Command {
  for (const { key, flag, variable, description } of SETTING_NAMES) {
    if (keys?.some((wanted) => wanted === key) ?? true)
      command.option(`${flag} <value>`, `${description} (${variable})`);
  }
  return command;
}

/** The process's variables, and behind them those of a `.env` file in the working folder. Warns once of misspellings. */
export function environment(): Environment {
  if (read) return read;
  read = { ...readEnvFile('.env'), ...process.env };
  for (const name of unknownVariables(read))
    tell(`${name} is not a setting, and is ignored. arena serve --help lists the settings.`);
  return read;
}

/** Flags beat the environment. */
export function settingsFrom(flags: Environment): Settings {
  return readSettings(environment(), flags);
}
