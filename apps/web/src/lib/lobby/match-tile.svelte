<script lang="ts">
  import type { LiveMatch } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import GameBoard from '$lib/boards/game-board.svelte';
  import { gameTitle } from '$lib/format.ts';
  import StatusBadge from '$lib/matches/status-badge.svelte';

  let { match, view, picture, deadline, serverTime }: LiveMatch & { serverTime: number } = $props();

  const running = $derived(match.status === 'RUNNING');
  const exhibition = $derived(match.mode === 'exhibition');
</script>

<div class="tile">
  <p class="hstack">
    <StatusBadge running={running && !exhibition} label={exhibition ? 'Exhibition' : undefined} />
    <span class="note clipped">{gameTitle(match.game)}</span>
    {#if match.mode !== 'ranked'}<span class="note unrated">Unrated</span>{/if}
    <a href={resolve('/matches/[id]', { id: match.id })}>
      {running ? 'Watch' : 'Replay'}
      <span class="sr-only">{match.seats.map(({ name }) => name).join(' vs ')}</span>
    </a>
  </p>
  {#key match.id}<GameBoard {match} {view} {picture} clock={{ deadline, serverTime }} />{/key}
</div>

<style>
  .tile {
    position: relative;
  }
  p {
    gap: 0.5rem;
    margin-bottom: 0.5rem;
    background: var(--card);
    box-shadow: 0 0 6px 4px var(--card);
  }
  .unrated {
    flex: none;
    padding-left: 0.5rem;
    border-left: 1px solid var(--line);
    line-height: 1.1;
  }
  a {
    flex: none;
    margin-left: auto;
    font-size: var(--small);
    font-weight: 600;
  }
  a:hover {
    color: var(--b-text);
  }
  /* This makes the whole tile clickable, while a screen reader hears only the short link text. */
  a::after {
    content: '';
    position: absolute;
    inset: 0;
    z-index: 1;
  }
</style>
