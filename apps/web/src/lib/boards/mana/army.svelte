<script lang="ts">
  import { sideClass, type Side } from '../boards.ts';
  import { leagueName, outcomeOf, progressOf, type Unit, type View } from './labels.ts';
  import UnitCard from './unit-card.svelte';

  interface Props {
    view: View;
    side: Side;
    name: string;
    running: boolean;
    /** Set for a lobby tile. If the tile is narrow, its units show only their abilities. */
    brief: boolean;
    own: boolean;
    choose?: (index: number) => void;
  }

  let { view, side, name, running, brief, own, choose }: Props = $props();

  // Between turns a player gets the spectators' view, which may hide their army, so the last one seen is kept.
  let seen: Unit[] | null = null;
  const units = $derived.by(() => {
    seen = view.armies[side] ?? (own ? seen : null);
    return seen;
  });

  function fightOf(index: number): { round: number; outcome: string } | undefined {
    const found = view.rounds.find(({ unitIndexes }) => unitIndexes[side] === index);
    return found && { round: found.round, outcome: outcomeOf(found, side) };
  }
</script>

<div class="army {sideClass(side)}" class:brief role="group" aria-label="Army of {name}">
  <p>
    <b class="clipped">{own ? 'Your army' : name}</b>
    <span>{leagueName(view.leagues[side])}</span>
    <span class="progress">{running ? progressOf(view, side) : `${view.totalDamage[side]} damage`}</span>
  </p>
  {#if units}
    <div class="units">
      {#each units as unit, index (index)}
        <UnitCard {unit} {index} fought={fightOf(index)} {own} {choose} />
      {/each}
    </div>
  {:else}
    <div class="units" role="img" aria-label="Eight hidden units">
      {#each { length: 8 }, index (index)}<span class="back">?</span>{/each}
    </div>
  {/if}
</div>

<style>
  p {
    display: flex;
    gap: 0.6em;
    margin-bottom: 0.35em;
    color: var(--muted);
    font-size: 0.9em;
    white-space: nowrap;
  }
  b {
    color: var(--side);
  }
  .progress {
    margin-left: auto;
  }
  .units {
    display: grid;
    grid-auto-rows: minmax(var(--height, 5.2em), auto);
    grid-template-columns: repeat(var(--across, 8), minmax(0, 1fr));
    gap: 0.7em 0.3em;
  }
  .back {
    display: grid;
    place-items: center;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: repeating-linear-gradient(135deg, var(--sunken) 0 5px, var(--slate) 5px 10px);
    color: var(--side);
    font-weight: 800;
  }
  @container (max-width: 46rem) {
    .army {
      --across: 4;
    }
    .brief {
      --across: 8;
      --height: 1.9em;
      --detail: none;
    }
  }
</style>
