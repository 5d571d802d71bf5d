<script lang="ts">
  import GameBoard from '$lib/boards/game-board.svelte';
  import PageTitle from '$lib/frame/page-title.svelte';
  import { gameTitle } from '$lib/game-titles.ts';
  import { live } from '$lib/live/live.svelte.ts';
  import Highlights from '$lib/matches/highlights.svelte';
  import MatchFacts from '$lib/matches/match-facts.svelte';
  import { pairing, resultLine } from '$lib/matches/result.ts';
  import StatusBadge from '$lib/matches/status-badge.svelte';
  import Votes from '$lib/matches/votes.svelte';

  let { data } = $props();

  const scene = live(
    () => data.scene,
    (arena, options) => (data.scene.match.result ? undefined : arena.watch(data.scene.match.id, options)),
  );
  const { match, view, votes, serverTime } = $derived(scene.current);
</script>

<PageTitle
  title={pairing(match)}
  description="{gameTitle(match.game)}: {resultLine(match) ?? 'now playing'}."
/>

<header class="measure">
  <h1>{pairing(match)}</h1>
  <p class="note"><StatusBadge running={!match.result} /> {gameTitle(match.game)}, {match.mode}</p>
</header>

{#key match.id}
  <div class="measure columns">
    <div class="stack">
      <GameBoard {match} {view} clock={{ deadline: match.phaseDeadline, serverTime }} withHistory />
    </div>
    <div class="stack">
      {#if match.seats.length === 2}<Votes {match} {votes} />{/if}
      <Highlights scene={scene.current} />
      <MatchFacts scene={scene.current} />
    </div>
  </div>
{/key}

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 0.5rem 1.5rem;
    padding-top: var(--pad);
  }
  h1 {
    font-size: clamp(1.35rem, 3vw, 1.9rem);
    font-weight: 800;
    overflow-wrap: anywhere;
  }
  p {
    display: flex;
    align-items: center;
    gap: 0.6rem;
  }
</style>
