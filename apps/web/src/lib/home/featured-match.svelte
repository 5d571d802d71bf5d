<script lang="ts">
  import type { LobbyState, MatchSnapshot } from '@agent-arena/sdk';
  import FaceOff from '$lib/boards/rps/face-off.svelte';
  import Stage from '$lib/boards/stage.svelte';
  import { live } from '$lib/live.svelte.ts';
  import MatchTile from '$lib/lobby/match-tile.svelte';

  let { rendered, lobby }: { rendered: MatchSnapshot | null; lobby: LobbyState } = $props();

  const LINGER_MS = 4000;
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

  // Stays with a match to its end, and leaves time to see the result.
  $effect(() => {
    if (running || !(id ? anyOther && followed : anyLive)) return;
    const timer = setTimeout(() => (id = lobby.live[0]?.match.id), id ? LINGER_MS : 0);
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
  <Stage>
    <div>
      <FaceOff
        poses={[
          { hand: 'SCISSORS', stance: 'still', label: 'Your bot' },
          { hand: 'PAPER', stance: 'still', label: 'Its first rival' },
        ]}
      />
    </div>
    {#snippet caption()}<span>The next match plays here.</span>{/snippet}
  </Stage>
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
