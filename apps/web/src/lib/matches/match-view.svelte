<script lang="ts">
  import type { MatchSnapshot } from '@agent-arena/sdk';
  import { untrack } from 'svelte';
  import { replaceState } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { navigating } from '$app/state';
  import GameBoard from '$lib/boards/game-board.svelte';
  import { getArenaConnection } from '$lib/live.svelte.ts';
  import Controls from '$lib/replay/controls.svelte';
  import { boardMovesOf } from '$lib/replay/frames.ts';
  import MoveList from '$lib/replay/move-list.svelte';
  import { Playback, type PastPosition } from '$lib/replay/playback.svelte.ts';
  import VerifyCard from '$lib/replay/verify-card.svelte';
  import Card from '$lib/ui/card.svelte';
  import MatchFacts from './match-facts.svelte';
  import Votes from './votes.svelte';

  let { snapshot, linked }: { snapshot: MatchSnapshot; linked?: PastPosition } = $props();

  // Browsers limit how often a page may rewrite its address.
  const URL_UPDATE_MS = 300;
  const connection = getArenaConnection();
  const playback = new Playback(
    () => connection.arena,
    () => snapshot,
    untrack(() => linked),
  );
  const { match, view, votes, serverTime } = $derived(snapshot);
  const { past, wanted } = $derived(playback);
  const id = $derived(match.id);
  const isBoardGame = $derived(boardMovesOf(view) !== undefined);
  const steppable = $derived(playback.moves.length > 0 && (isBoardGame || match.result !== null));

  // Each game adds its own fields to a snapshot, and the snapshot's type names none of them.
  const highlights = $derived(
    'highlights' in snapshot ? (snapshot.highlights as { round: number; description: string }[]) : [],
  );

  let moveInUrl = untrack(() => wanted);
  $effect(() => {
    if (wanted === moveInUrl || navigating.to) return;
    const timer = setTimeout(() => {
      moveInUrl = wanted;
      replaceState(resolve(wanted === undefined ? `/matches/${id}` : `/matches/${id}?move=${wanted}`), {});
    }, URL_UPDATE_MS);
    return () => clearTimeout(timer);
  });
</script>

<div class="container columns">
  <div class="stack board">
    <GameBoard
      match={past ? { ...match, result: null } : match}
      view={past ? past.view : view}
      picture={(past ?? snapshot).picture}
      clock={past ? undefined : { deadline: match.phaseDeadline, serverTime }}
      withHistory
    />
    {#if steppable}<div class="controls"><Controls {playback} running={!match.result} /></div>{/if}
  </div>
  <div class="stack">
    {#if steppable}<MoveList {id} {playback} paired={isBoardGame} />{/if}
    {#if match.seats.length === 2 && (!match.result || votes.a + votes.b > 0)}<Votes {match} {votes} />{/if}
    {#if highlights.length > 0}
      <Card title="Highlights">
        <ol class="rows">
          {#each highlights as { round, description }, index (index)}
            <li><span class="note">Round {round}</span>{description}</li>
          {/each}
        </ol>
      </Card>
    {/if}
    <MatchFacts {snapshot} move={wanted} />
    {#if match.result}<VerifyCard {match} />{/if}
  </div>
</div>

<style>
  /* The controls go between a board's frame and its history, whose height changes with each step. */
  .board > :global(:first-child),
  .controls {
    order: -1;
  }
  li {
    display: grid;
    grid-template-columns: 4.25rem minmax(0, 1fr);
    align-items: baseline;
    padding-block: 0.5rem;
    font-size: 0.9375rem;
    overflow-wrap: anywhere;
  }
</style>
