<script lang="ts">
  import type { GameInfo } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import { aboutOf } from '$lib/boards/about.ts';
  import Card from '$lib/ui/card.svelte';
  import GameIcon from '$lib/ui/game-icon.svelte';

  let { games }: { games: GameInfo[] } = $props();
</script>

<Card title="Games">
  {#snippet aside()}Each has its own ladder{/snippet}
  <ul>
    {#each games as { id, title, seats } (id)}
      <li class="hstack panel">
        <GameIcon game={id} />
        <div>
          <h3>{title}</h3>
          <p>
            <a href={resolve(`/rankings?game=${id}`)} aria-label="Ladder: {title}">Ladder</a>
            {#if seats.min === 2}
              <a href={resolve(`/practice?game=${id}`)} aria-label="Practice: {title}">Practice</a>
            {:else if aboutOf(id).rooms}
              <a href={resolve('/rooms')}>Rooms</a>
            {/if}
          </p>
        </div>
      </li>
    {/each}
  </ul>
</Card>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 17rem), 1fr));
    gap: 0.6rem;
  }
  li {
    --icon: 3.25rem;
    gap: 0.9rem;
    padding: 0.7rem;
  }
  h3 {
    font-size: 1.0625rem;
    line-height: 1.3;
  }
  p {
    display: flex;
    gap: 1rem;
  }
  a {
    padding-block: 0.15rem;
    color: var(--b-text);
    font-size: var(--small);
    font-weight: 600;
  }
  a:not(:hover) {
    text-decoration: none;
  }
</style>
