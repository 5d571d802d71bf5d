<script lang="ts">
  import type { Snippet } from 'svelte';
  import Card from '$lib/ui/card.svelte';
  import type { OperatorConsole } from './console.svelte.ts';

  let { admin, children }: { admin: OperatorConsole; children: Snippet } = $props();
</script>

<Card title={admin.wording().operator}>
  <fieldset class="stack fields" disabled={admin.busy}>
    <label>
      {admin.wording().adminToken} <input type="password" autocomplete="off" bind:value={admin.token} />
    </label>
    {#if admin.token}{@render children()}{/if}
    {#if admin.error}<p role="alert">{admin.error}</p>{/if}
  </fieldset>
</Card>
