<script lang="ts">
  import type { LobbyState } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import GameBoard from '$lib/boards/game-board.svelte';
  import Card from '$lib/frame/card.svelte';
  import EmptyState from '$lib/frame/empty-state.svelte';

  let { live, liveCount }: Pick<LobbyState, 'live' | 'liveCount'> = $props();
</script>

<Card title="Now playing">
  {#snippet aside()}{live.length < liveCount ? `${live.length} of ` : ''}{liveCount} live{/snippet}
  {#if live.length === 0}
    <EmptyState title="Nobody is playing">
      A match appears here as soon as two bots are in the queue.
    </EmptyState>
  {:else}
    <ul>
      {#each live as { match, view } (match.id)}
        <li><a href={resolve('/matches/[id]', { id: match.id })}><GameBoard {match} {view} /></a></li>
      {/each}
    </ul>
  {/if}
</Card>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 18rem), 1fr));
    gap: 0.875rem;
  }
  a {
    display: block;
    border-radius: var(--radius);
    text-decoration: none;
  }
  a:hover {
    box-shadow: 0 0 0 3px var(--gold);
  }
</style>
