<script lang="ts">
  import type { Snippet } from 'svelte';
  import Card from '$lib/frame/card.svelte';
  import type { OperatorConsole } from './console.svelte.ts';

  let { desk, children }: { desk: OperatorConsole; children: Snippet } = $props();
</script>

<Card title={desk.wording().operator}>
  <fieldset class="stack fields" disabled={desk.busy}>
    <label>
      {desk.wording().adminToken} <input type="password" autocomplete="off" bind:value={desk.token} />
    </label>
    {#if desk.token}{@render children()}{/if}
    {#if desk.complaint}<p role="alert">{desk.complaint}</p>{/if}
  </fieldset>
</Card>
