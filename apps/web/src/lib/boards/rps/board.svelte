<script lang="ts">
  import { resultLine } from '$lib/matches/result.ts';
  import type { BoardProps } from '../boards.ts';
  import Countdown from '../countdown.svelte';
  import SeatPlate from '../seat-plate.svelte';
  import Stage from '../stage.svelte';
  import { allowanceSec, phaseLine, poseOf, SIDES, type View } from './commentary.ts';
  import FaceOff from './face-off.svelte';
  import HandPicker from './hand-picker.svelte';
  import Rounds from './rounds.svelte';

  let { match, view: given, clock, withHistory, seat, play }: BoardProps = $props();

  const view = $derived(given as View);
  const names = $derived(match.seats.map(({ name }) => name));
  const result = $derived(resultLine(match));
  // Only a match's own page speaks up: a lobby of them would never stop.
  const role = $derived(withHistory ? 'status' : undefined);
</script>

<Stage>
  <div class="scoreboard">
    <SeatPlate {match} seat={0} />
    <p class="score" aria-hidden="true">
      {#key view.score[0]}<b class="side-a">{view.score[0]}</b>{/key}
      <span>:</span>
      {#key view.score[1]}<b class="side-b">{view.score[1]}</b>{/key}
    </p>
    <SeatPlate {match} seat={1} />
    <p class="spoken" {role}>Score: {names[0]} {view.score[0]}, {names[1]} {view.score[1]}</p>
  </div>
  <FaceOff poses={SIDES.map((side) => poseOf(view, side))} />
  {#if (play || seat !== undefined) && !result}<HandPicker {play} {seat} />{/if}
  {#snippet caption()}
    <p {role} class:result>{result ?? (play ? `Round ${view.round}: your move` : phaseLine(view, names))}</p>
    {#if clock?.deadline}
      <Countdown deadline={clock.deadline} serverTime={clock.serverTime} totalSec={allowanceSec(view)} />
    {/if}
  {/snippet}
</Stage>
{#if withHistory}<Rounds rounds={view.rounds} {names} over={result !== null} />{/if}

<style>
  .scoreboard {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
    align-items: center;
    gap: 0.8em;
    padding: var(--inset) var(--inset) 0;
  }
  .score {
    display: flex;
    gap: 0.14em;
    color: var(--muted);
    font-size: clamp(2rem, 8.5cqi, 4rem);
    line-height: 1;
  }
  b {
    color: var(--side);
    font-weight: 800;
    animation: tick 0.35s ease-out;
  }
  .score span {
    translate: 0 -0.07em;
  }
  .result {
    flex: 1;
    color: var(--gold);
    font-size: 1.1em;
    text-align: center;
  }
  @keyframes tick {
    from {
      opacity: 0;
      translate: 0 0.2em;
    }
  }
</style>
