<script lang="ts">
  import type { MatchSnapshot } from '@agent-arena/sdk';
  import Card from '$lib/frame/card.svelte';

  interface Highlight {
    round: number;
    description: string;
  }

  let { snapshot }: { snapshot: MatchSnapshot } = $props();
  // Each game adds its own fields to a snapshot, and the snapshot's type names none of them.
  const highlights = $derived('highlights' in snapshot ? (snapshot.highlights as Highlight[]) : []);
</script>

{#if highlights.length > 0}
  <Card title="Highlights">
    <ol class="rows">
      {#each highlights as { round, description }, index (index)}
        <li><span class="note">Round {round}</span>{description}</li>
      {/each}
    </ol>
  </Card>
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: 4.25rem minmax(0, 1fr);
    align-items: baseline;
    padding-block: 0.5rem;
    font-size: 0.9375rem;
    overflow-wrap: anywhere;
  }
</style>
