<script lang="ts">
  import type { LobbyState, MatchSnapshot } from '@agent-arena/sdk';
  import BoardFrame from '$lib/boards/board-frame.svelte';
  import Hands from '$lib/boards/rps/hands.svelte';
  import { live } from '$lib/live.svelte.ts';
  import MatchTile from '$lib/lobby/match-tile.svelte';

  let { rendered, lobby }: { rendered: MatchSnapshot | null; lobby: LobbyState } = $props();

  const SHOW_RESULT_MS = 4000;
  let id = $derived(rendered?.match.id);
  // The lobby drops a match as it ends, so only the match's own feed has the result.
  const snapshot = live<MatchSnapshot | null>(
    () => rendered,
    (arena, options) => (id ? arena.watch(id, options) : undefined),
  );
  const followed = $derived(snapshot.current?.match.id === id ? snapshot.current : null);
  const running = $derived(followed?.match.status === 'RUNNING');
  const anyOther = $derived(lobby.live.length > 0 || lobby.exhibition !== null);
  const anyLive = $derived(lobby.live.length > 0);

  // The page stays with a match until it ends, and shows the result for a moment before it moves on.
  $effect(() => {
    if (running || !(id ? anyOther && followed : anyLive)) return;
    const timer = setTimeout(() => (id = lobby.live[0]?.match.id), id ? SHOW_RESULT_MS : 0);
    return () => clearTimeout(timer);
  });

  const shown = $derived(
    followed ? { ...followed, deadline: followed.match.phaseDeadline } : (lobby.live[0] ?? lobby.exhibition),
  );
</script>

{#if shown}
  {@const { match, view, picture, deadline } = shown}
  <MatchTile {match} {view} {picture} {deadline} serverTime={(followed ?? lobby).serverTime} />
{:else}
  <BoardFrame>
    <div>
      <Hands
        poses={[
          { hand: 'SCISSORS', stance: 'still', label: 'Your bot' },
          { hand: 'PAPER', stance: 'still', label: 'Its first rival' },
        ]}
      />
    </div>
    {#snippet caption()}<span>The next match plays here.</span>{/snippet}
  </BoardFrame>
{/if}

<style>
  div {
    padding-block: 5cqi 3cqi;
  }
  span {
    display: block;
    text-align: center;
  }
</style>
