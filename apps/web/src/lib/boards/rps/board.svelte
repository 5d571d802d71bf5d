<script lang="ts">
  import { resultLine } from '$lib/matches/result.ts';
  import type { BoardProps } from '../boards.ts';
  import RoundsCard from '../rounds-card.svelte';
  import Scoreboard from '../scoreboard.svelte';
  import { SIDES } from '../sides.ts';
  import Stage from '../stage.svelte';
  import { allowanceSec, phaseLine, poseOf, type View } from './commentary.ts';
  import FaceOff from './face-off.svelte';
  import HandPicker from './hand-picker.svelte';
  import Throw from './throw.svelte';

  let { match, view: given, clock, withHistory, seat, play }: BoardProps = $props();

  const view = $derived(given as View);
  const names = $derived(match.seats.map(({ name }) => name));
  const result = $derived(resultLine(match));
</script>

<Stage {clock} {withHistory} over={!!result} totalSec={allowanceSec(view)}>
  <Scoreboard {match} score={view.score} {withHistory} />
  <FaceOff poses={SIDES.map((side) => poseOf(view, side))} />
  {#if (play || seat !== undefined) && !result}<HandPicker {play} {seat} />{/if}
  {#snippet caption()}
    {result ?? (play ? `Round ${view.round}: your move` : phaseLine(view, names))}
  {/snippet}
</Stage>
{#if withHistory}
  <RoundsCard
    rounds={view.rounds}
    {names}
    over={!!result}
    scoreOf={({ scoreA, scoreB }) => `${scoreA}–${scoreB}`}
  >
    {#snippet aside()}A win scores 1; a read, 1 more{/snippet}
    {#snippet part(round, side)}<Throw {round} {side} />{/snippet}
  </RoundsCard>
{/if}
