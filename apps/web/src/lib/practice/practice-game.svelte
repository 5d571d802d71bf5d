<script lang="ts">
  import { resolve } from '$app/paths';
  import { aboutOf } from '$lib/boards/about.ts';
  import GameBoard from '$lib/boards/game-board.svelte';
  import { gameTitle } from '$lib/format.ts';
  import { getArenaConnection } from '$lib/live.svelte.ts';
  import Card from '$lib/ui/card.svelte';
  import EmptyState from '$lib/ui/empty-state.svelte';
  import { PracticeSession, type SavedGame } from './practice-session.svelte.ts';
  import RulesCard from './rules-card.svelte';

  const VERDICTS = { WIN: 'You won', LOSE: 'The house won', DRAW: 'A draw' };

  let {
    saved,
    rules,
    onagain,
    onleave,
  }: { saved: SavedGame; rules?: string; onagain: () => void; onleave: () => void } = $props();
  let board = $state<HTMLElement>();
  let again = $state<HTMLElement>();

  const connection = getArenaConnection();
  const session = $derived(new PracticeSession(connection.arena, saved));
  const { snapshot, turn, failure } = $derived(session);
  const result = $derived(snapshot?.match.result);
  const verdict = $derived(result?.verdicts?.[saved.seat]);
  const { sides, hint } = $derived(aboutOf(saved.game));

  $effect(() => {
    const controller = new AbortController();
    void session.run(controller.signal);
    return () => controller.abort();
  });

  // When the focused control disappears, the focus moves to the board, or to "Play again".
  $effect(() => {
    if (!snapshot || !(turn || result) || document.activeElement !== document.body) return;
    (again ?? board?.querySelector<HTMLElement>('button:not([tabindex="-1"])'))?.focus({
      preventScroll: true,
    });
  });
</script>

<div class="container columns">
  <div class="stack" bind:this={board}>
    {#if snapshot}
      {@const { match, serverTime } = snapshot}
      {@const { view, picture } = result ? snapshot : (turn ?? snapshot)}
      <GameBoard
        {match}
        {view}
        {picture}
        clock={{ deadline: match.phaseDeadline, serverTime }}
        seat={saved.seat}
        play={result ? undefined : turn?.play}
        withHistory
      />
    {:else if failure}
      <EmptyState title="This game cannot be shown">
        Reload the page to try again, or choose another.
      </EmptyState>
    {:else}
      <EmptyState title="Setting up the board">The house is taking its seat.</EmptyState>
    {/if}
  </div>
  <div class="stack">
    <Card title={result ? (verdict ? VERDICTS[verdict] : 'No result') : gameTitle(saved.game)}>
      <p>You {result ? 'played' : 'play'} <b>{sides[saved.seat]}</b> against the house.</p>
      {#if !result}<p class="note">{hint}</p>{/if}
      {#if failure && !result}<p role="alert">{failure} Reload the page to try again.</p>{/if}
      <div class="actions">
        {#if result}
          <button class="button primary" bind:this={again} onclick={onagain}>Play again</button>
          <a class="button" href={resolve('/matches/[id]', { id: saved.matchId })}>See the replay</a>
        {:else if snapshot}
          <button class="button" onclick={() => session.resign()}>Resign</button>
        {/if}
        {#if result || failure}<button class="button" onclick={onleave}>Choose another game</button>{/if}
      </div>
    </Card>
    <RulesCard {rules} />
  </div>
</div>

<style>
  .columns {
    --board-size: 100svh - 21rem;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    margin-top: 1rem;
  }
  .button {
    flex: auto;
  }
  p + p {
    margin-top: 0.4rem;
  }
</style>
