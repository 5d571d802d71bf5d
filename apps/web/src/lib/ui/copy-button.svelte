<script lang="ts">
  /** `shownIn` is the element that shows `text`, and `name` tells a screen reader what is copied. */
  let { text, name, shownIn }: { text: string; name: string; shownIn?: HTMLElement } = $props();

  const FEEDBACK_MS = 2000;
  let label = $state('Copy');

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      label = 'Copied';
    } catch {
      // A page on plain HTTP cannot use the clipboard, so the text is selected for the user to copy.
      if (shownIn) getSelection()?.selectAllChildren(shownIn);
      label = 'Selected';
    }
    setTimeout(() => (label = 'Copy'), FEEDBACK_MS);
  }
</script>

<button onclick={copy} aria-live="polite">{label}<span class="sr-only">: {name}</span></button>

<style>
  button {
    border: 0;
    background: none;
    font-size: var(--small);
    font-weight: 600;
    cursor: pointer;
  }
</style>
