<script lang="ts">
  import { sideClass, type Side } from '../boards.ts';
  import Icon from './icon.svelte';
  import { ABILITY_NAMES, outcomeOf, type Round } from './labels.ts';

  let { round, side }: { round: Round; side: Side } = $props();
  const { ability, attack, defense, health, maxHealth } = $derived(round.units[side]);
</script>

<div class="fighter {sideClass(side)}">
  <p>
    <b>Unit {round.unitIndexes[side]}</b>
    <span class="ability"><Icon of={ability} />{ABILITY_NAMES[ability]}</span>
    {#if round.winner === side}<mark>Won</mark>{:else}<span class="sr-only">
        {outcomeOf(round, side)}
      </span>{/if}
  </p>
  <p class="figures">
    <span><Icon of="attack" /><span class="sr-only">Attack</span>{attack}</span>
    <span><Icon of="defense" /><span class="sr-only">Defense</span>{defense}</span>
    <span class="last">dealt <b>{round.damage[side]}</b></span>
  </p>
  <p class="figures">
    <span class="bar"><span style:width="{(100 * health) / maxHealth}%"></span></span>
    <span><Icon of="health" /><span class="sr-only">Health left</span><b>{health}</b>/ {maxHealth}</span>
  </p>
</div>

<style>
  .fighter {
    position: relative;
    min-width: 0;
    font-size: 0.9em;
  }
  p,
  p > span {
    display: flex;
    align-items: center;
    gap: 0 0.2em;
  }
  p {
    flex-wrap: wrap;
    column-gap: 0.45em;
  }
  b {
    color: var(--text);
  }
  .ability {
    color: var(--side-text);
    font-weight: 600;
  }
  .figures {
    color: var(--muted);
    font-size: 0.92em;
  }
  mark,
  .last {
    margin-left: auto;
  }
  .bar {
    flex: 1;
    height: 0.45em;
    overflow: hidden;
    border-radius: 1em;
    background: var(--line);
  }
  .bar span {
    height: 100%;
    background: var(--side);
  }
</style>
