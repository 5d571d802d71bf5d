<script lang="ts" generics="Round extends { round: number }">
  import type { Snippet } from 'svelte';
  import Card from '$lib/ui/card.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import { sideClass, SIDES, type Side } from './boards.ts';

  interface Props {
    rounds: readonly Round[];
    names: string[];
    over: boolean;
    aside: Snippet;
    /** What one side did in a round. */
    part: Snippet<[Round, Side]>;
    /** Adds a column with the score after each round. */
    scoreOf?: (round: Round) => string;
  }

  let { rounds, names, over, aside, part, scoreOf }: Props = $props();
</script>

<Card title="Rounds" {aside}>
  {#if rounds.length === 0}
    <EmptyState title={over ? 'No round was played' : 'No round yet'}>
      {over ? 'The match ended before its first.' : 'Choices stay sealed until both sides have revealed.'}
    </EmptyState>
  {:else}
    <table>
      <thead>
        <tr>
          <th scope="col"><span aria-hidden="true">#</span><span class="sr-only">Round</span></th>
          {#each names as name, side (side)}<th scope="col" class="clipped">{name}</th>{/each}
          {#if scoreOf}<th scope="col" class="score">Score</th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each rounds as round (round.round)}
          <tr>
            <th scope="row" class="note">{round.round}</th>
            {#each SIDES as side (side)}<td class={sideClass(side)}>{@render part(round, side)}</td>{/each}
            {#if scoreOf}<td class="score"><b>{scoreOf(round)}</b></td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</Card>

<style>
  table {
    table-layout: fixed;
    font-size: clamp(0.8125rem, 3.4vw, 1rem);
  }
  th,
  td {
    padding-inline: clamp(0.6rem, 2.5vw, 1.5rem) 0;
    text-align: left;
  }
  tr > :first-child {
    width: 1rem;
    padding-left: 0;
  }
  .score {
    width: 2.75rem;
    padding-left: 0;
    text-align: right;
  }
</style>
