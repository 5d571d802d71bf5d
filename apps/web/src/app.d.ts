import type { Spectator } from '@agent-arena/sdk';

declare global {
  namespace App {
    interface Locals {
      arena: Spectator;
    }
    interface Platform {
      /** The server that mounts the site passes in a `fetch` that reaches its API in the same process. */
      req: { arena?: { url: string; fetch: typeof fetch } };
    }
  }
}
