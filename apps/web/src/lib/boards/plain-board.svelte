<script lang="ts">
  import { gameTitle } from '$lib/format.ts';
  import { resultLine } from '$lib/matches/labels.ts';
  import BoardFrame from './board-frame.svelte';
  import type { BoardProps } from './boards.ts';
  import { pictureUrl } from './picture.ts';
  import SeatLabel from './seat-label.svelte';

  /** The caption, the buttons and the match page already show these fields. */
  const SHOWN_ELSEWHERE = ['toMove', 'legal', 'moves'];

  let { match, view, picture, clock, withHistory, play }: BoardProps = $props();
  let typed = $state('');

  const fields = $derived<Record<string, unknown>>(view && typeof view === 'object' ? { ...view } : { view });
  const shown = $derived(Object.entries(fields).filter(([name]) => !SHOWN_ELSEWHERE.includes(name)));
  const mover = $derived(typeof fields.toMove === 'number' ? match.seats[fields.toMove] : undefined);
  const turn = $derived(play ? 'Your move' : mover ? `${mover.name} to move` : gameTitle(match.game));

  /** Where the moves cannot be listed, a person types one, as JSON or as plain text. */
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    try {
      play?.choose(JSON.parse(typed));
    } catch {
      play?.choose(typed);
    }
    typed = '';
  }

  /** A list of lists comes out as a grid. */
  function written(value: unknown): string {
    if (Array.isArray(value)) return value.map(written).join(value.some(Array.isArray) ? '\n' : ' ');
    return typeof value === 'string' ? value : JSON.stringify(value);
  }
</script>

<BoardFrame {clock} {withHistory} over={!!match.result}>
  <div class="halves seats">
    {#each match.seats.keys() as seat (seat)}<SeatLabel {match} {seat} />{/each}
  </div>
  {#if view === null}
    <p class="note gone">
      The position cannot be shown, because this arena no longer has rules that can read it.
    </p>
  {:else if picture}
    <img
      class:tile={!withHistory}
      src={pictureUrl(picture)}
      alt={shown.map(([name, value]) => `${name}: ${written(value)}`).join('; ') || 'The position'}
    />
  {:else}
    <dl class:tile={!withHistory}>
      {#each shown as [name, value] (name)}
        <div class="panel">
          <dt class="note">{name}</dt>
          <dd>{written(value)}</dd>
        </div>
      {/each}
    </dl>
  {/if}
  {#if play?.legal}
    <div class="moves" role="group" aria-label="Your move">
      {#each play.legal as move, index (index)}
        <button class="button" onclick={() => play?.choose(move)}>{written(move)}</button>
      {/each}
    </div>
  {:else if play}
    <form class="moves" onsubmit={submit}>
      <input aria-label="Your move" bind:value={typed} required />
      <button class="button">Play</button>
    </form>
  {/if}
  {#snippet caption()}{resultLine(match) ?? turn}{/snippet}
</BoardFrame>

<style>
  .seats {
    gap: 1rem;
    padding: var(--inset);
  }
  dl,
  .moves {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0.6em;
    margin: 0 var(--inset) var(--inset);
  }
  img {
    display: block;
    width: calc(100% - 2 * var(--inset));
    max-height: 60vh;
    margin: 0 var(--inset) var(--inset);
    object-fit: contain;
    border-radius: 10px;
    /* SVG draws in black unless its author chooses a colour. */
    background: var(--chalk);
  }
  .gone {
    padding: var(--inset);
    text-align: center;
  }
  .tile {
    max-height: 16em;
    overflow: hidden;
  }
  dl div {
    padding: 0.6em 1em;
  }
  dd {
    font-family: var(--mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
