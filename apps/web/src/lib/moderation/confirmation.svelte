<script lang="ts">
  import type { Docket, Question } from './docket.svelte.ts';

  let { docket, question }: { docket: Docket; question: Question } = $props();

  const id = $props.id();
  let dialog = $state<HTMLDialogElement>();
  let reason = $state('');
  let failed = $state(false);
  $effect(() => dialog?.showModal());

  async function confirm(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    failed = !(await docket.confirm(question, reason));
    if (!failed) dialog?.close();
  }
</script>

<dialog
  bind:this={dialog}
  aria-labelledby="{id}-title"
  aria-describedby="{id}-consequence"
  onclose={() => (docket.question = undefined)}
>
  <form class="stack" onsubmit={confirm}>
    <h2 id="{id}-title">{question.title}</h2>
    <p id="{id}-consequence">{question.consequence}</p>
    {#if question.reason}
      <label>
        {question.reason.label}
        <input required={question.reason.required} maxlength="200" bind:value={reason} />
      </label>
    {/if}
    {#if failed}<p role="alert">{docket.desk.complaint}</p>{/if}
    <div class="pager">
      <button class="button" type="button" onclick={() => dialog?.close()}>Cancel</button>
      <button class="button primary" disabled={docket.desk.busy}>{question.verb}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: min(100% - 2 * var(--gap), 28rem);
    margin: auto;
    padding: var(--pad);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--card);
    color: var(--text);
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 60%);
  }
  label {
    display: grid;
    gap: 0.25rem;
    font-size: var(--small);
    font-weight: 600;
  }
  input {
    width: 100%;
    min-height: 2.75rem;
    padding: 0 0.7rem;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--sunken);
    color: var(--text);
    font: 400 1rem var(--font);
  }
  .pager {
    margin: 0;
  }
  [role='alert'] {
    color: var(--loss);
    font-size: var(--small);
  }
</style>
