<script lang="ts">
  import { resolve } from '$app/paths';
  import { sideClass } from '$lib/boards/boards.ts';
  import Card from '$lib/ui/card.svelte';
  import type { Playback } from './playback.svelte.ts';

  let { id, playback, paired }: { id: string; playback: Playback; paired: boolean } = $props();
  let list: HTMLElement;

  // This keeps the current move in view. `scrollIntoView` would scroll the page too.
  $effect(() => {
    const item = list.children[Math.max(0, playback.move - 1)];
    if (item instanceof HTMLElement) list.scrollTop = item.offsetTop - list.clientHeight / 2;
  });

  function pick(event: MouseEvent, move: number): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    playback.seek(move);
  }
</script>

<Card title="Moves">
  {#snippet aside()}Step with ← and →{/snippet}
  <ol class:halves={paired} bind:this={list} data-sveltekit-preload-data="false">
    {#each playback.moves as label, index (index)}
      {@const move = index + 1}
      <li class={paired ? sideClass(index) : undefined}>
        <!-- The whole list is one tab stop, because the arrow keys step through the moves. -->
        <a
          href={resolve(`/matches/${id}?move=${move}`)}
          rel="nofollow"
          aria-current={move === playback.move ? 'step' : undefined}
          tabindex={move === Math.max(1, playback.move) ? 0 : -1}
          onclick={(event) => pick(event, move)}
        >
          <span class="note">{move}.</span> <b class="clipped">{label}</b>
        </a>
      </li>
    {/each}
  </ol>
</Card>

<style>
  ol {
    position: relative;
    display: grid;
    gap: 2px;
    max-height: 15rem;
    margin: -4px;
    padding: 4px;
    overflow-y: auto;
  }
  a {
    display: flex;
    align-items: baseline;
    gap: 0.6rem;
    padding: 0.3rem 0.5rem;
    border-radius: 8px;
    color: var(--side-text, inherit);
    text-decoration: none;
  }
  a:hover {
    background: var(--sunken);
  }
  a[aria-current] {
    --muted: var(--night);
    background: var(--gold);
    color: var(--night);
  }
  span {
    min-width: 1.7rem;
    text-align: right;
  }
  b {
    font-weight: 600;
  }
</style>
