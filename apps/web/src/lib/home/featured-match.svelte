<script lang="ts">
  import type { LobbyState, MatchScene } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import GameBoard from '$lib/boards/game-board.svelte';
  import { gameTitle } from '$lib/game-titles.ts';
  import { live } from '$lib/live/live.svelte.ts';
  import StatusBadge from '$lib/matches/status-badge.svelte';
  import { bestLive } from './featured.ts';
  import IdleStage from './idle-stage.svelte';

  let { rendered, lobby }: { rendered: MatchScene | null; lobby: LobbyState } = $props();

  const LINGER_MS = 4000;
  let id = $derived(rendered?.match.id);
  const scene = live<MatchScene | null>(
    () => rendered,
    (arena, options) => (id ? arena.watch(id, options) : undefined),
  );
  const running = $derived(scene.current?.match.status === 'RUNNING');
  const anyLive = $derived(lobby.live.length > 0);

  // Stays with a match to its end, and leaves time to see the result.
  $effect(() => {
    if (running || !anyLive) return;
    const timer = setTimeout(() => (id = bestLive(lobby)?.id ?? id), scene.current ? LINGER_MS : 0);
    return () => clearTimeout(timer);
  });
</script>

{#if scene.current}
  {@const { match, view, serverTime } = scene.current}
  <a href={resolve('/matches/[id]', { id: match.id })}>
    <p>
      <StatusBadge {running} />
      <span class="note clipped">{gameTitle(match.game)}</span>
      <span class="open">{running ? 'Watch' : 'See the match'}</span>
    </p>
    <GameBoard {match} {view} clock={{ deadline: match.phaseDeadline, serverTime }} />
  </a>
{:else}
  <IdleStage />
{/if}

<style>
  a {
    display: block;
    border-radius: var(--radius);
    outline-offset: 6px;
    text-decoration: none;
  }
  p {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    margin-bottom: 0.6rem;
  }
  .note,
  .open {
    background: var(--night);
    box-shadow: 0 0 6px 6px var(--night);
  }
  .open {
    flex: none;
    margin-left: auto;
    font-size: var(--small);
    font-weight: 600;
    text-decoration: underline;
  }
  a:hover .open {
    color: var(--gold);
  }
</style>
