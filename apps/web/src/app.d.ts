import type { Spectator } from '@agent-arena/sdk';

declare global {
  namespace App {
    interface Locals {
      arena: Spectator;
    }
    interface Platform {
      /** The server that mounts the site adds a way to its API, in process. */
      req: { arena?: { url: string; fetch: typeof fetch } };
    }
  }
}
