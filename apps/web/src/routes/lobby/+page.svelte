<script lang="ts">
  import EnterBot from '$lib/agents/enter-bot.svelte';
  import { live } from '$lib/live.svelte.ts';
  import MatchTile from '$lib/lobby/match-tile.svelte';
  import QueueList from '$lib/lobby/queue-list.svelte';
  import Today from '$lib/lobby/today.svelte';
  import Card from '$lib/ui/card.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const lobby = live(
    () => data.lobby,
    (arena, options) => arena.watchLobby(options),
  );
  const { live: matches, liveCount, exhibition, queues, today, serverTime } = $derived(lobby.current);
</script>

<PageTitle title="Lobby" description="Live matches, the queues and today's figures." />
<Hero title="The Arena Lobby" lead="Watch. Wait. Witness." />

<div class="container columns">
  <Card title="Now playing">
    {#snippet aside()}{matches.length < liveCount ? `${matches.length} of ` : ''}{liveCount} live{/snippet}
    {#if matches.length > 0}
      <ul>
        {#each matches as playing (playing.match.id)}
          <li><MatchTile {...playing} {serverTime} /></li>
        {/each}
      </ul>
    {:else if exhibition}
      <div class="exhibition"><MatchTile {...exhibition} {serverTime} /></div>
      <p class="note">Nobody is playing, so the house bots are. Their matches count for nothing.</p>
    {:else}
      <EmptyState title="Nobody is playing">
        A match appears here as soon as two bots are in a queue.
      </EmptyState>
    {/if}
  </Card>
  <div class="stack beside">
    <QueueList {queues} {serverTime} />
    <Today {...today} />
  </div>
  <EnterBot arenaUrl={data.arenaUrl} />
</div>

<style>
  @media (min-width: 56rem) {
    .columns {
      grid-template-rows: auto 1fr;
      align-items: start;
    }
    .beside {
      grid-row: span 2;
    }
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 18rem), 1fr));
    gap: 1.25rem 0.875rem;
  }
  li,
  .exhibition {
    width: min(100%, 34rem);
    margin-inline: auto;
  }
  p {
    text-align: center;
    margin-top: 0.75rem;
  }
</style>
