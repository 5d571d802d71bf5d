<script lang="ts">
  import Card from '$lib/frame/card.svelte';
  import EmptyState from '$lib/frame/empty-state.svelte';
  import { FAULTS, HAND_NAMES, partOf, SIDES, type Round } from './commentary.ts';
  import Glove from './glove.svelte';

  let { rounds, names, over }: { rounds: Round[]; names: string[]; over: boolean } = $props();
</script>

<Card title="Rounds">
  {#snippet aside()}A win scores 1; a read, 1 more{/snippet}
  {#if rounds.length === 0}
    <EmptyState title={over ? 'No round was played' : 'No round yet'}>
      {over ? 'The match ended before the first throw.' : 'Moves stay sealed until both sides have revealed.'}
    </EmptyState>
  {:else}
    <table>
      <thead>
        <tr>
          <th scope="col" class="number">
            <span aria-hidden="true">#</span><span class="spoken">Round</span>
          </th>
          {#each names as name, side (side)}<th scope="col" class="clipped">{name}</th>{/each}
          <th scope="col" class="score">Score</th>
        </tr>
      </thead>
      <tbody>
        {#each rounds as round (round.round)}
          <tr>
            <th scope="row" class="note">{round.round}</th>
            {#each SIDES as side (side)}
              {@const { hand, won, read, points } = partOf(round, side)}
              <td class={side ? 'side-b' : 'side-a'}>
                <div class="throw" class:won>
                  {#if hand}
                    <span class="icon"><Glove {hand} /></span>
                    <span class="hand">{HAND_NAMES[hand]}</span>
                  {:else}
                    <span class="forfeit">
                      {won || !round.reason ? 'Walkover' : `Forfeit: ${FAULTS[round.reason]}`}
                    </span>
                  {/if}
                  {#if points}<b>+{points}</b>{/if}
                  {#if read}<mark>read</mark>{/if}
                </div>
              </td>
            {/each}
            <td class="score">{round.scoreA}–{round.scoreB}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</Card>

<style>
  table {
    table-layout: fixed;
  }
  th,
  td {
    padding-inline: 0 0.4rem;
    text-align: left;
  }
  .number {
    width: 1.75rem;
  }
  .score {
    width: 2.75rem;
    padding-right: 0;
    text-align: right;
  }
  td.score {
    font-weight: 700;
  }
  .throw {
    display: flex;
    align-items: center;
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
  mark {
    padding: 0 0.35em;
    border-radius: 5px;
    background: var(--gold);
    color: var(--night);
    font-size: 0.75rem;
    font-weight: 700;
  }
  @media (max-width: 34rem) {
    .hand {
      position: absolute;
      clip-path: inset(50%);
    }
  }
</style>
