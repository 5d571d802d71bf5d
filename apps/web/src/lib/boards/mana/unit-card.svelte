<script lang="ts">
  import Icon from './icon.svelte';
  import { ABILITY_NAMES, STATS, type Unit } from './labels.ts';

  interface Props {
    unit: Unit;
    index: number;
    fought?: { round: number; outcome: string };
    /** The unit is in the user's own army. */
    own: boolean;
    /** It is present only while the user is to move. */
    choose?: (index: number) => void;
  }

  let { unit, index, fought, own, choose }: Props = $props();

  const ability = $derived(ABILITY_NAMES[unit.ability]);
  const label = $derived(
    `Unit ${index}: ${ability}, ${STATS.map((stat) => `${stat} ${unit[stat]}`).join(', ')}.` +
      (fought ? ` Fought in round ${fought.round}: ${fought.outcome.toLowerCase()}.` : ''),
  );
  const pick = $derived(fought ? undefined : choose);
</script>

{#snippet face()}
  <span class="head"><b>{index}</b><Icon of={unit.ability} /><span class="detail">{ability}</span></span>
  {#each STATS as stat (stat)}
    <span class="stat detail"><Icon of={stat} /><b>{unit[stat]}</b></span>
  {/each}
  {#if fought}<span class="outcome detail" class:won={fought.outcome === 'Won'}>
      {fought.outcome} R{fought.round}
    </span>{/if}
{/snippet}

{#if own}
  <button class="unit" class:fought aria-disabled={!pick} onclick={() => pick?.(index)}>
    <span class="sr-only">{label}</span>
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
  .outcome {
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
