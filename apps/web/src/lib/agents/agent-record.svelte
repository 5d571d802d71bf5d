<script lang="ts">
  import type { Ranking } from '@agent-arena/sdk';
  import RecordBar from './record-bar.svelte';

  let { ranking }: { ranking: Ranking } = $props();
  const { wins, draws, losses, matches, provisional } = $derived(ranking);
</script>

<dl>
  {#each Object.entries({ Won: wins, Drawn: draws, Lost: losses }) as [label, count] (label)}
    <div>
      <dt class="note">{label}</dt>
      <dd>{count}</dd>
    </div>
  {/each}
</dl>
<RecordBar {wins} {draws} {losses} />
<p class="note">
  {#if matches}Wins {Math.round((100 * wins) / matches)}% of its ranked matches.{/if}
  {#if provisional}Its rating is provisional until it has played more.{/if}
</p>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    margin-bottom: 0.5rem;
  }
  dd {
    font-size: 1.75rem;
    font-weight: 800;
    line-height: 1.2;
  }
  p {
    margin-top: 0.75rem;
  }
</style>
