<script lang="ts">
  import type { Playback } from './playback.svelte.ts';

  let { playback, running }: { playback: Playback; running: boolean } = $props();

  const { move, playing } = $derived(playback);
  const last = $derived(playback.moves.length);
  const actions = $derived([
    { key: 'Home', label: 'To the start', icon: 'M5 5h3v14H5zM19 5v14L9 12z', to: 0 },
    { key: 'ArrowLeft', label: 'Previous move', icon: 'M14 5l2 2-5 5 5 5-2 2-7-7z', to: move - 1 },
    {
      key: ' ',
      label: playing ? 'Pause' : 'Play',
      icon: playing ? 'M6 5h4v14H6zM14 5h4v14h-4z' : 'M8 4v16l12-8z',
    },
    { key: 'ArrowRight', label: 'Next move', icon: 'M10 5 8 7l5 5-5 5 2 2 7-7z', to: move + 1 },
    {
      key: 'End',
      label: running ? 'Back to live' : 'To the end',
      icon: 'M16 5h3v14h-3zM5 5v14l10-7z',
      to: last,
    },
  ]);

  const act = (to?: number) => (to === undefined ? playback.toggle() : playback.seek(to));

  function onkeydown(event: KeyboardEvent): void {
    const action = actions.find(({ key }) => key === event.key);
    if (!action || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    // A key is left to the focused control if that control uses it.
    const owners = event.key === ' ' ? 'button, summary' : 'input, select, textarea';
    if (event.target instanceof Element && event.target.closest(owners)) return;
    event.preventDefault();
    act(action.to);
  }
</script>

<svelte:window {onkeydown} />

<div class="hstack surface controls" role="group" aria-label="Replay">
  <div class="buttons">
    {#each actions as { key, label, icon, to } (key)}
      <button
        class="button"
        class:primary={to === undefined}
        aria-label={label}
        aria-disabled={to !== undefined && Math.min(last, Math.max(0, to)) === move}
        title="{label} ({key.replace('Arrow', '').trim() || 'Space'})"
        onclick={() => act(to)}
      >
        <svg viewBox="0 0 24 24" aria-hidden="true"><path d={icon} /></svg>
      </button>
    {/each}
  </div>
  <input
    type="range"
    aria-label="Move"
    max={last}
    value={move}
    oninput={({ currentTarget }) => playback.seek(currentTarget.valueAsNumber)}
  />
  <p class="note" role="status" aria-live={playing ? 'off' : 'polite'}>
    {playback.waiting && !playback.failure ? 'Loading…' : `Move ${playback.past?.move ?? last} of ${last}`}
  </p>
  {#if playback.failure}
    <p class="failure" role="alert">The replay did not load. {playback.failure} Pick a move to try again.</p>
  {/if}
</div>

<style>
  .controls {
    flex-wrap: wrap;
    gap: 0.4rem 1rem;
    padding: 0.6rem 0.9rem;
  }
  .buttons {
    display: flex;
    flex: 1 0 15rem;
    gap: 0.3rem;
  }
  button {
    flex: 1;
    padding: 0;
  }
  button:not(.primary, :hover) {
    border-color: transparent;
  }
  [aria-disabled='true'] svg {
    opacity: 0.3;
  }
  svg {
    width: 1.4rem;
    fill: currentColor;
  }
  input {
    flex: 20 1 8rem;
    min-width: 0;
    height: 2rem;
    accent-color: var(--b-text);
  }
  .note {
    min-width: 6.5rem;
    text-align: right;
  }
  .failure {
    width: 100%;
  }
</style>
