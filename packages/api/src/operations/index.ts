export * as agents from './agents.ts';
export * as arena from './arena.ts';
export * as matches from './matches.ts';
export * as play from './play.ts';
export * as sshKeys from './ssh-keys.ts';
export * as practice from './practice.ts';
export * as webhooks from './webhooks.ts';
export * as moderation from './moderation.ts';
