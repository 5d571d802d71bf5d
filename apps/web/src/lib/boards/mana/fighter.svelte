<script lang="ts">
  import { cornerOf, type Side } from '../boards.ts';
  import { ABILITY_NAMES, fateOf, type Round } from './commentary.ts';
  import Glyph from './glyph.svelte';

  let { round, side }: { round: Round; side: Side } = $props();
  const { ability, attack, defense, health, maxHealth } = $derived(round.units[side]);
</script>

<div class="fighter {cornerOf(side)}">
  <p>
    <b>Unit {round.unitIndexes[side]}</b>
    <span class="ability"><Glyph of={ability} />{ABILITY_NAMES[ability]}</span>
    {#if round.winner === side}<mark>Won</mark>{:else}<span class="spoken">{fateOf(round, side)}</span>{/if}
  </p>
  <p class="figures">
    <span><Glyph of="attack" /><span class="spoken">Attack</span>{attack}</span>
    <span><Glyph of="defense" /><span class="spoken">Defense</span>{defense}</span>
    <span class="last">dealt <b>{round.damage[side]}</b></span>
  </p>
  <p class="figures">
    <span class="bar"><span style:width="{(100 * health) / maxHealth}%"></span></span>
    <span><Glyph of="health" /><span class="spoken">Health left</span><b>{health}</b>/ {maxHealth}</span>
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
