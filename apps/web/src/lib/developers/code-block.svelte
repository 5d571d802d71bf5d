<script lang="ts">
  import CopyButton from '$lib/ui/copy-button.svelte';

  let { file, source }: { file: string; source: string } = $props();

  // Splitting on a capturing group puts the comments and strings at the odd indexes.
  const MARKED = /(^(?:#|\/\/) .*|"[^"\n]*"|'[^'\n]*'|`[^`\n]*`)/m;
  const kind = (piece: string, index: number) =>
    index % 2 ? (/^[#/]/.test(piece) ? 'comment' : 'string') : undefined;
  let code = $state<HTMLElement>();
</script>

<div class="on-dark">
  <header>
    <code>{file}</code>
    <CopyButton text={source} name={file} shownIn={code} />
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <pre
    bind:this={code}
    tabindex="0"
    role="group"
    aria-label={file}>{#each source.split(MARKED) as piece, index (index)}<span class={kind(piece, index)}
        >{piece}</span
      >{/each}</pre>
</div>

<style>
  div {
    border-radius: 10px;
    background: var(--slate);
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding-left: 1rem;
    border-bottom: 1px solid var(--line);
  }
  div :global(button) {
    min-height: 2.75rem;
    padding: 0 1rem;
    color: var(--gold);
  }
  pre {
    padding: 0.8rem 1rem;
    overflow-x: auto;
    font-size: 0.78rem;
  }
  .comment {
    color: var(--muted);
  }
  .string {
    color: var(--gain);
  }
</style>
