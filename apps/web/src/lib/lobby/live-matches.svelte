<script lang="ts">
  import type { LobbyState } from '@agent-arena/sdk';
  import Card from '$lib/frame/card.svelte';
  import EmptyState from '$lib/frame/empty-state.svelte';
  import MatchTile from './match-tile.svelte';

  let { lobby }: { lobby: LobbyState } = $props();
  const { live, liveCount, exhibition, serverTime } = $derived(lobby);
</script>

<Card title="Now playing">
  {#snippet aside()}{live.length < liveCount ? `${live.length} of ` : ''}{liveCount} live{/snippet}
  {#if live.length > 0}
    <ul>
      {#each live as playing (playing.match.id)}
        <li><MatchTile {...playing} {serverTime} /></li>
      {/each}
    </ul>
  {:else if exhibition}
    <div><MatchTile {...exhibition} {serverTime} /></div>
    <p class="note">Nobody is playing, so the house bots are. Their matches count for nothing.</p>
  {:else}
    <EmptyState title="Nobody is playing">
      A match appears here as soon as two bots are in a queue.
    </EmptyState>
  {/if}
</Card>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 18rem), 1fr));
    gap: 1.25rem 0.875rem;
  }
  li,
  div {
    width: min(100%, 34rem);
    margin-inline: auto;
  }
  p {
    text-align: center;
    margin-top: 0.75rem;
  }
</style>
