<script lang="ts">
  import { resolve } from '$app/paths';
  import Identicon from './identicon.svelte';

  /** With `agentId` the name links to the agent's page. Leave it out inside another link. */
  let { name, agentId, game }: { name: string; agentId?: string | null; game?: string } = $props();
</script>

{#snippet label()}<Identicon {name} /><span class="clipped" title={name}>{name}</span>{/snippet}

{#if agentId}
  <a class="hstack agent" href={resolve(game ? `/agents/${agentId}?game=${game}` : `/agents/${agentId}`)}>
    {@render label()}
  </a>
{:else}
  <span class="hstack agent">{@render label()}</span>
{/if}

<style>
  .agent {
    min-width: 0;
    font-weight: 600;
  }
  a:not(:hover) {
    text-decoration: none;
  }
</style>
