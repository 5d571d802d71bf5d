<script lang="ts">
  import type { HostSnapshot } from '@agent-arena/sdk';
  import Card from '$lib/frame/card.svelte';
  import { wording } from './wording.ts';

  let { list }: { list: NonNullable<HostSnapshot['uploaded']> } = $props();
  const t = $derived(wording());
</script>

<Card title={t.understood}>
  <details open>
    <summary>{t.pairs(list.pairs.length)}</summary>
    <ul class="pairs">
      {#each list.pairs as [first, second], index (index)}
        <li><b>{first}</b> <span class="note">|</span> <b>{second}</b></li>
      {/each}
    </ul>
  </details>
  {#if list.skipped.length > 0}
    <details open>
      <summary>{t.leftOut}</summary>
      <ul>
        {#each list.skipped as { line, kind, text }, index (index)}
          <li><span class="note">{t.line(line)} · {t.leftOutAs[kind]}</span> {text}</li>
        {/each}
      </ul>
    </details>
  {/if}
</Card>

<style>
  summary {
    display: list-item;
    padding-block: 0.4rem;
  }
  li {
    overflow-wrap: anywhere;
  }
  .pairs {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    gap: 0.25rem 1rem;
  }
</style>
