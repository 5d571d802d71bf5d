<script lang="ts">
  import { resultLine } from '$lib/matches/labels.ts';
  import BoardFrame from '../board-frame.svelte';
  import { SIDES, type BoardProps } from '../boards.ts';
  import RoundsCard from '../rounds-card.svelte';
  import Scoreboard from '../scoreboard.svelte';
  import HandIcon from './hand-icon.svelte';
  import HandPicker from './hand-picker.svelte';
  import Hands from './hands.svelte';
  import { allowanceSec, FAULTS, HAND_NAMES, partOf, phaseLine, poseOf, type View } from './labels.ts';

  let { match, view: given, clock, withHistory, seat, play }: BoardProps = $props();

  const view = $derived(given as View);
  const names = $derived(match.seats.map(({ name }) => name));
  const result = $derived(resultLine(match));
</script>

<BoardFrame {clock} {withHistory} over={!!result} totalSec={allowanceSec(view)}>
  <Scoreboard {match} score={view.score} {withHistory} />
  <Hands poses={SIDES.map((side) => poseOf(view, side))} />
  {#if (play || seat !== undefined) && !result}<HandPicker {play} {seat} />{/if}
  {#snippet caption()}
    {result ?? (play ? `Round ${view.round}: your move` : phaseLine(view, names))}
  {/snippet}
</BoardFrame>
{#if withHistory}
  <RoundsCard
    rounds={view.rounds}
    {names}
    over={!!result}
    scoreOf={({ scoreA, scoreB }) => `${scoreA}–${scoreB}`}
  >
    {#snippet aside()}A win scores 1; a read, 1 more{/snippet}
    {#snippet part(round, side)}
      {@const { hand, won, read, points } = partOf(round, side)}
      <div class="hstack" class:won>
        {#if hand}
          <span class="icon"><HandIcon {hand} /></span>
          <span class="hand">{HAND_NAMES[hand]}</span>
        {:else}
          <span class="forfeit">
            {won || !round.reason ? 'Walkover' : `Forfeit: ${FAULTS[round.reason]}`}
          </span>
        {/if}
        {#if points}<b>+{points}</b>{/if}
        {#if read}<mark>read</mark>{/if}
      </div>
    {/snippet}
  </RoundsCard>
{/if}

<style>
  div {
    gap: 0.4rem;
    color: var(--muted);
  }
  .won {
    color: var(--text);
    font-weight: 600;
  }
  .icon {
    flex: none;
    width: 2.25rem;
  }
  .forfeit {
    font-size: var(--small);
  }
  b {
    color: var(--side-text);
  }
  @media (max-width: 34rem) {
    .hand {
      position: absolute;
      clip-path: inset(50%);
    }
  }
</style>
