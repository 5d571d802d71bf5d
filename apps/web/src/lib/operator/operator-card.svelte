<script lang="ts">
  import type { Snippet } from 'svelte';
  import Card from '$lib/frame/card.svelte';
  import type { OperatorConsole } from './console.svelte.ts';

  let { desk, children }: { desk: OperatorConsole; children: Snippet } = $props();
</script>

<Card title={desk.wording().operator}>
  <fieldset class="stack" disabled={desk.busy}>
    <label>
      {desk.wording().adminToken} <input type="password" autocomplete="off" bind:value={desk.token} />
    </label>
    {#if desk.token}{@render children()}{/if}
    {#if desk.complaint}<p role="alert">{desk.complaint}</p>{/if}
  </fieldset>
</Card>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset :global(label) {
    display: grid;
    gap: 0.25rem;
    font-size: var(--small);
    font-weight: 600;
  }
  fieldset :global(label:has([type='checkbox'])) {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    font-weight: 400;
  }
  fieldset :global(:is(input:not([type='checkbox']), select)) {
    width: 100%;
    min-height: 2.5rem;
    padding: 0 0.7rem;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--sunken);
    color: var(--text);
    font: inherit;
    font-weight: 400;
  }
  p {
    color: var(--loss);
    font-size: var(--small);
  }
</style>
