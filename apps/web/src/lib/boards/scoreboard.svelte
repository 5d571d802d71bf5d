<script lang="ts">
  import type { BoardProps } from './boards.ts';
  import SeatLabel from './seat-label.svelte';

  let {
    match,
    score,
    withHistory,
  }: Pick<BoardProps, 'match' | 'withHistory'> & { score: readonly [number, number] } = $props();
  const inWords = $derived(match.seats.map(({ name }, seat) => `${name} ${score[seat]}`).join(', '));
</script>

<div class="scoreboard">
  <SeatLabel {match} seat={0} />
  <p class="score" aria-hidden="true">
    {#key score[0]}<b class="side-a">{score[0]}</b>{/key}
    <span>:</span>
    {#key score[1]}<b class="side-b">{score[1]}</b>{/key}
  </p>
  <SeatLabel {match} seat={1} />
  <p class="sr-only" role={withHistory ? 'status' : undefined}>
    Score: {inWords}
  </p>
</div>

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
  @keyframes tick {
    from {
      opacity: 0;
      translate: 0 0.2em;
    }
  }
</style>
