import { ArenaError, operate, type Operator, type WatchOptions } from '@agent-arena/sdk';
import { stored } from '$lib/storage.ts';

export const IN_ENGLISH = {
  operator: 'Operator',
  adminToken: 'Admin token',
  wrongToken: "That is not the admin token. It is in the data folder's admin-token file.",
  /** Whether to show a refusal's Chinese text, where it has one. */
  chinese: false,
};

const savedToken = stored('sessionStorage', 'arena-admin-token');
/** The pause lets the operator finish typing the token before it is tried. */
const TYPING_MS = 300;

/** Holds the admin token, which is kept for this tab only, and the state of the last action that used it. */
export class OperatorConsole {
  token = $state('');
  busy = $state(false);
  error = $state<string>();

  constructor(readonly wording = () => IN_ENGLISH) {
    $effect(() => {
      this.token = savedToken.read() ?? '';
    });
  }

  /** Resolves with whether the action succeeded. */
  run(action: (operator: Operator) => Promise<unknown>): Promise<boolean> {
    this.busy = true;
    return this.#attempt(action).finally(() => (this.busy = false));
  }

  /** Follows a subscription for as long as the component lives, starting again whenever the token changes. */
  follow<T>(
    watch: (operator: Operator, options: WatchOptions) => AsyncIterable<T>,
    receive: (value: T | undefined) => void,
  ): void {
    $effect(() => {
      if (!this.token) return;
      const stop = new AbortController();
      const listen = async (operator: Operator): Promise<void> => {
        for await (const value of watch(operator, { signal: stop.signal })) receive(value);
      };
      const timer = setTimeout(() => void this.#attempt(listen), TYPING_MS);
      return () => {
        clearTimeout(timer);
        stop.abort();
        receive(undefined);
      };
    });
  }

  async #attempt(action: (operator: Operator) => Promise<unknown>): Promise<boolean> {
    this.error = undefined;
    savedToken.write(this.token);
    try {
      await action(operate({ url: location.origin, adminToken: this.token.trim() }));
      return true;
    } catch (error) {
      if (!(error instanceof ArenaError)) throw error;
      const { wrongToken, chinese } = this.wording();
      const message = chinese && typeof error.details.zh === 'string' ? error.details.zh : error.message;
      this.error = error.code === 'INVALID_ADMIN_TOKEN' ? wrongToken : message;
      return false;
    }
  }
}
