<script lang="ts">
  import type { GameInfo } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import GameIcon from '$lib/frame/game-icon.svelte';

  let { games, current }: { games: GameInfo[]; current: string } = $props();
</script>

<nav aria-label="Games" data-sveltekit-keepfocus data-sveltekit-noscroll>
  {#each games as { id, title } (id)}
    <a href={resolve(`/rankings?game=${id}`)} aria-current={id === current ? 'page' : undefined}>
      <GameIcon game={id} />{title}
    </a>
  {/each}
</nav>

<style>
  nav {
    --icon: clamp(1.375rem, 4vw, 1.75rem);
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
  }
  a {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    min-height: 2.5rem;
    padding: 0.4rem 0.8rem 0.4rem 0.45rem;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--card);
    font-size: clamp(var(--small), 2vw, 1rem);
    font-weight: 600;
    text-decoration: none;
  }
  a:hover {
    border-color: var(--muted);
  }
  a[aria-current] {
    border-color: var(--gold);
    background: var(--gold);
    color: var(--night);
  }
</style>
