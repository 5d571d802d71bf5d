<script lang="ts">
  import type { RoomSnapshot } from '@agent-arena/sdk';
  import type { Snippet } from 'svelte';
  import { wording } from './wording.ts';

  let { groups, action }: { groups: RoomSnapshot['groups']; action?: Snippet<[string]> } = $props();
  const t = $derived(wording());
</script>

<ol class="rows">
  {#each groups.toSorted((a, b) => b.score - a.score) as { name, bot, online, score } (name)}
    <li class="hstack">
      <span class="clipped">{name}</span>
      <small class="note" class:offline={!online}>{bot ? t.bot : online ? '' : t.offline}</small>
      <b>{score}</b>
      {@render action?.(name)}
    </li>
  {/each}
</ol>

<style>
  li {
    padding: 0.45rem 0;
    font-size: 1.1rem;
  }
  small {
    flex: 1 0 auto;
  }
  .offline {
    color: var(--loss);
  }
</style>
