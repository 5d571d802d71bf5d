<script lang="ts">
  import EnterBot from '$lib/agents/enter-bot.svelte';
  import Hero from '$lib/frame/hero.svelte';
  import PageTitle from '$lib/frame/page-title.svelte';
  import { live } from '$lib/live/live.svelte.ts';
  import LiveMatches from '$lib/lobby/live-matches.svelte';
  import QueueList from '$lib/lobby/queue-list.svelte';
  import Today from '$lib/lobby/today.svelte';

  let { data } = $props();

  const lobby = live(
    () => data.lobby,
    (arena, options) => arena.watchLobby(options),
  );
  const { queues, today, serverTime } = $derived(lobby.current);
</script>

<PageTitle title="Lobby" description="Live matches, the queues and today's figures." />
<Hero title="The Arena Lobby" lead="Watch. Wait. Witness." />

<div class="measure columns">
  <LiveMatches lobby={lobby.current} />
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
</style>
