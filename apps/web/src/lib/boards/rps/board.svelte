<script lang="ts">
  import { resultLine } from '$lib/matches/result.ts';
  import type { BoardProps } from '../boards.ts';
  import Countdown from '../countdown.svelte';
  import Scoreboard from '../scoreboard.svelte';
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
  <Scoreboard {match} score={view.score} {role} />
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
  .result {
    flex: 1;
    color: var(--gold);
    font-size: 1.1em;
    text-align: center;
  }
</style>
