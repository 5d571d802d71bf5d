<script lang="ts">
  import type { ViewOf } from '@agent-arena/sdk';
  import { wording } from '$lib/rooms/wording.ts';
  import Card from '$lib/ui/card.svelte';

  let {
    round,
    names,
    title,
  }: { round: ViewOf<'undercover'>['rounds'][number]; names: string[]; title: string } = $props();

  const t = $derived(wording());
  const { descriptions, tally, openedAt } = $derived(round);
  const out = $derived(tally?.eliminated.map((seat) => names[seat] ?? '') ?? []);
  const took = (index: number): string =>
    (((descriptions[index]?.at ?? 0) - (descriptions[index - 1]?.at ?? openedAt)) / 1000).toFixed(1);
</script>

<Card {title}>
  {#snippet aside()}
    {#if tally}<b>{out.length > 0 ? t.areOut(out) : t.nobodyOut}</b>{/if}
  {/snippet}
  <ol class="rows">
    {#each descriptions as { seat, text, at }, index (seat)}
      {@const target = tally?.votes[seat] ?? null}
      <li>
        <b class="clipped">{names[seat]}</b>
        <time class="note" datetime={new Date(at).toISOString()}>{took(index)} s</time>
        <p class:note={text === null}>{text ?? t.skipped}</p>
        {#if tally}<span class="vote clipped">
            {target === null ? t.abstained : `→ ${names[target]}`}
          </span>{/if}
      </li>
    {/each}
  </ol>
</Card>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) fit-content(35%);
    gap: 0 1rem;
    align-items: baseline;
    padding: 0.5rem 0;
  }
  p:not(.note) {
    font-size: 1.2rem;
    overflow-wrap: anywhere;
  }
  time,
  .vote {
    text-align: right;
  }
  .vote {
    color: var(--a-text);
    font-weight: 600;
  }
</style>
