<script lang="ts">
  import CopyButton from './copy-button.svelte';

  let { label, text }: { label: string; text: string } = $props();

  let code = $state<HTMLElement>();
</script>

<div class="panel">
  <span class="note">{label}</span>
  <CopyButton {text} name={label} shownIn={code} />
  <code bind:this={code}>{text}</code>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    margin-top: 0.6rem;
    padding: 0.3rem 0.8rem 0.7rem;
  }
  div :global(button) {
    min-height: 2rem;
    margin-right: -0.5rem;
    padding: 0 0.5rem;
    color: var(--b-text);
  }
  code {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
</style>
