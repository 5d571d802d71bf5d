<script lang="ts">
  import type { Moderation, PendingAction } from './moderation.svelte.ts';

  let { moderation, pending }: { moderation: Moderation; pending: PendingAction } = $props();

  const id = $props.id();
  let dialog = $state<HTMLDialogElement>();
  let reason = $state('');
  let failed = $state(false);
  $effect(() => dialog?.showModal());

  async function confirm(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    failed = !(await moderation.confirm(pending, reason));
    if (!failed) dialog?.close();
  }
</script>

<dialog
  class="surface"
  bind:this={dialog}
  aria-labelledby="{id}-title"
  aria-describedby="{id}-consequence"
  onclose={() => (moderation.pending = undefined)}
>
  <form class="stack fields" onsubmit={confirm}>
    <h2 id="{id}-title">{pending.title}</h2>
    <p id="{id}-consequence">{pending.consequence}</p>
    {#if pending.reason}
      <label>
        {pending.reason.label}
        <input required={pending.reason.required} maxlength="200" bind:value={reason} />
      </label>
    {/if}
    {#if failed}<p role="alert">{moderation.admin.error}</p>{/if}
    <div class="pager">
      <button class="button" type="button" onclick={() => dialog?.close()}>Cancel</button>
      <button class="button primary" disabled={moderation.admin.busy}>{pending.verb}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: min(100% - 2 * var(--gap), 28rem);
    margin: auto;
    padding: var(--pad);
    color: var(--text);
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 60%);
  }
  .pager {
    margin: 0;
  }
</style>
