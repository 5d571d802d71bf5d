<script lang="ts">
  import { Copier } from './copier.svelte.ts';

  let { label, text }: { label: string; text: string } = $props();

  let code: HTMLElement;
  const copier = new Copier();
</script>

<div>
  <span class="note">{label}</span>
  <button onclick={() => copier.copy(text, code)} aria-live="polite">
    {copier.label}<span class="spoken">: {label}</span>
  </button>
  <code bind:this={code}>{text}</code>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    margin-top: 0.6rem;
    padding: 0.3rem 0.8rem 0.7rem;
    border-radius: 10px;
    background: var(--sunken);
  }
  button {
    min-height: 2rem;
    margin-right: -0.5rem;
    padding: 0 0.5rem;
    border: 0;
    background: none;
    color: var(--b-text);
    font-size: var(--small);
    font-weight: 600;
    cursor: pointer;
  }
  code {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
</style>
