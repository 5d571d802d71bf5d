<script lang="ts">
  import Card from '$lib/frame/card.svelte';
  import EmptyState from '$lib/frame/empty-state.svelte';
  import { SIDES, type View } from './commentary.ts';
  import Fighter from './fighter.svelte';

  let { view, names, over }: { view: View; names: string[]; over: boolean } = $props();
</script>

<Card title="Rounds">
  {#snippet aside()}Damage dealt: {view.totalDamage.join('–')}{/snippet}
  {#if view.rounds.length === 0}
    <EmptyState title={over ? 'No round was played' : 'No round yet'}>
      {over
        ? 'The match ended before the first fight.'
        : 'Choices stay sealed until both sides have revealed.'}
    </EmptyState>
  {:else}
    <table>
      <thead>
        <tr>
          <th scope="col">
            <span aria-hidden="true">#</span><span class="spoken">Round</span>
          </th>
          {#each names as name, side (side)}<th scope="col" class="clipped">{name}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each view.rounds as round (round.round)}
          <tr>
            <th scope="row" class="note">{round.round}</th>
            {#each SIDES as side (side)}<td><Fighter {round} {side} /></td>{/each}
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
    vertical-align: top;
  }
  tr > :first-child {
    width: 0.6rem;
    padding-left: 0;
  }
</style>
