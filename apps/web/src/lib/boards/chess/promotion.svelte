<script lang="ts">
  import Piece from './piece.svelte';
  import { PIECE_NAMES } from './position.ts';

  /** `onclose` gets the piece's letter, or nothing if the move is taken back. */
  let { white, onclose }: { white: boolean; onclose: (letter?: string) => void } = $props();
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && onclose()} />

<div role="group" aria-label="Promote to" {@attach (group) => group.querySelector('button')?.focus()}>
  {#each ['q', 'r', 'b', 'n'] as letter (letter)}
    <button class="piece" aria-label={PIECE_NAMES[letter]} onclick={() => onclose(letter)}>
      <svg viewBox="0 0 100 100" aria-hidden="true">
        <Piece letter={white ? letter.toUpperCase() : letter} />
      </svg>
    </button>
  {/each}
  <button class="button" onclick={() => onclose()}>Cancel</button>
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template-columns: repeat(4, 18%);
    place-content: center;
    gap: 0.6rem;
    background: #111524dd;
  }
  .piece {
    display: grid;
    padding: 0.2rem;
    border: 0;
    border-radius: 10px;
    background: #dfe3ee;
    cursor: pointer;
  }
  .piece:hover {
    background: var(--gold);
  }
  .button {
    grid-column: 2 / 4;
  }
</style>
