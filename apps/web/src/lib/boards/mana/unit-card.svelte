<script lang="ts">
  import { ABILITY_NAMES, STATS, type Unit } from './commentary.ts';
  import Glyph from './glyph.svelte';

  interface Props {
    unit: Unit;
    index: number;
    fought?: { round: number; fate: string };
    /** In the army of the person at this screen. */
    own: boolean;
    /** Present while a person is to move. */
    choose?: (index: number) => void;
  }

  let { unit, index, fought, own, choose }: Props = $props();

  const ability = $derived(ABILITY_NAMES[unit.ability]);
  const label = $derived(
    `Unit ${index}: ${ability}, ${STATS.map((stat) => `${stat} ${unit[stat]}`).join(', ')}.` +
      (fought ? ` Fought in round ${fought.round}: ${fought.fate.toLowerCase()}.` : ''),
  );
  const pick = $derived(fought ? undefined : choose);
</script>

{#snippet face()}
  <span class="head"><b>{index}</b><Glyph of={unit.ability} /><span class="detail">{ability}</span></span>
  {#each STATS as stat (stat)}
    <span class="stat detail"><Glyph of={stat} /><b>{unit[stat]}</b></span>
  {/each}
  {#if fought}<span class="fate detail" class:won={fought.fate === 'Won'}>
      {fought.fate} R{fought.round}
    </span>{/if}
{/snippet}

{#if own}
  <button class="unit" class:fought aria-disabled={!pick} onclick={() => pick?.(index)}>
    <span class="spoken">{label}</span>
    <span class="face" aria-hidden="true">{@render face()}</span>
  </button>
{:else}
  <div class="unit" class:fought role="img" aria-label={label}>{@render face()}</div>
{/if}

<style>
  .unit {
    position: relative;
    display: grid;
    align-content: start;
    min-width: 0;
    padding: 0.45em 0.4em;
    border: 1px solid color-mix(in srgb, var(--side) 45%, var(--line));
    border-radius: 8px;
    background: var(--sunken);
    color: var(--text);
    font: inherit;
    font-size: 0.8em;
    line-height: 1.35;
  }
  .face {
    display: contents;
  }
  [aria-disabled='false'] {
    border-color: var(--gold);
    cursor: pointer;
    transition: translate 0.15s;
  }
  [aria-disabled='false']:hover {
    translate: 0 -2px;
  }
  .fought {
    border: 1px dashed var(--line);
    background: none;
    color: var(--muted);
  }
  .head,
  .stat {
    align-items: center;
    gap: 0.2em;
  }
  .head {
    display: flex;
    justify-content: space-between;
    color: var(--side);
    font-weight: 600;
  }
  .head b {
    margin-right: auto;
    color: var(--text);
  }
  .detail {
    display: var(--detail, flex);
  }
  .stat {
    justify-content: space-between;
    color: var(--muted);
  }
  .stat b {
    color: var(--text);
  }
  .fought .head,
  .fought b {
    color: inherit;
    font-weight: 400;
  }
  .fate {
    position: absolute;
    bottom: -0.7em;
    left: 50%;
    padding: 0 0.4em;
    border-radius: 5px;
    background: var(--night);
    font-size: 0.85em;
    font-weight: 700;
    translate: -50%;
    white-space: nowrap;
  }
  .won {
    background: var(--gold);
    color: var(--night);
  }
</style>
