import { ArenaError, operate, type Operator } from '@agent-arena/sdk';

const KEPT_AS = 'arena-admin-token';

/** The admin token, kept for this tab only, and the state of the last thing done with it. */
export class OperatorConsole {
  token = $state('');
  busy = $state(false);
  complaint = $state<string>();

  constructor() {
    $effect(() => {
      this.token = sessionStorage.getItem(KEPT_AS) ?? '';
    });
  }

  /** True if it worked. */
  async run(action: (operator: Operator) => Promise<unknown>): Promise<boolean> {
    this.busy = true;
    this.complaint = undefined;
    try {
      await action(operate({ url: location.origin, adminToken: this.token.trim() }));
      sessionStorage.setItem(KEPT_AS, this.token);
      return true;
    } catch (error) {
      if (!(error instanceof ArenaError)) throw error;
      const wrongToken = error.code === 'INVALID_ADMIN_TOKEN';
      this.complaint = wrongToken
        ? "That is not the admin token. It is in the data folder's admin-token file."
        : error.message;
      return false;
    } finally {
      this.busy = false;
    }
  }
}
