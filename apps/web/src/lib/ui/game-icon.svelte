<script lang="ts">
  import { iconOf } from '$lib/boards/about.ts';

  let { game }: { game: string } = $props();
  const Icon = $derived(iconOf(game));
</script>

<svg viewBox="0 0 32 32" aria-hidden="true">
  {#if Icon}
    <Icon />
  {:else}
    <path class="a" d="M15 7a9 9 0 0 0 0 18z" />
    <path class="b" d="M17 7a9 9 0 0 1 0 18z" />
  {/if}
</svg>

<style>
  svg {
    flex: none;
    width: var(--icon, 1.75rem);
    border-radius: 24%;
    background: #242b48;
  }
  svg :global(*) {
    fill: currentColor;
  }
  svg :global(.a) {
    color: var(--a);
  }
  svg :global(.b) {
    color: var(--b);
  }
  svg :global(.chalk) {
    color: var(--chalk);
  }
  svg :global(.hole) {
    color: var(--night);
  }
  svg :global(.line),
  svg :global(.grid) {
    fill: none;
    stroke: currentColor;
    stroke-width: 2.2;
    stroke-linecap: round;
  }
  svg :global(.grid) {
    color: #69739b;
    stroke-width: 1;
  }
</style>
