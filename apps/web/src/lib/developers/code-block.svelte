<script lang="ts">
  let { file, source }: { file: string; source: string } = $props();

  const SAID_MS = 2000;
  // Splitting on a group leaves comments and strings at the odd places.
  const MARKED = /(^(?:#|\/\/) .*|"[^"\n]*"|'[^'\n]*'|`[^`\n]*`)/m;
  const kind = (piece: string, index: number) =>
    index % 2 ? (/^[#/]/.test(piece) ? 'comment' : 'string') : undefined;
  let code: HTMLElement;
  let said = $state<string>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(source);
      said = 'Copied';
    } catch {
      // Plain HTTP has no clipboard: leave the text ready for the keyboard.
      getSelection()?.selectAllChildren(code);
      said = 'Selected';
    }
    setTimeout(() => (said = undefined), SAID_MS);
  }
</script>

<div class="on-dark">
  <header>
    <code>{file}</code>
    <button onclick={copy} aria-live="polite">{said ?? 'Copy'}<span class="spoken">: {file}</span></button>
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
    background: var(--stage);
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding-left: 1rem;
    border-bottom: 1px solid var(--line);
  }
  button {
    min-height: 2.75rem;
    padding: 0 1rem;
    border: 0;
    background: none;
    color: var(--gold);
    font-size: var(--small);
    font-weight: 600;
    cursor: pointer;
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
