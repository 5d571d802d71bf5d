<script lang="ts">
  interface Props {
    label: string;
    columns: number;
    /** Row by row. Only an `open` cell can be picked. */
    cells: { label: string; open: boolean; selected?: boolean }[];
    /** The cell that Tab first reaches. */
    start?: number;
    /** How far the cells are from the board's edge. */
    inset?: string;
    onpick: (index: number) => void;
    /** The cell under the pointer or the keyboard's focus. */
    aim?: number;
  }

  let { label, columns, cells, start = 0, inset = '0', onpick, aim = $bindable() }: Props = $props();

  let visited = $state<number>();
  const buttons: HTMLButtonElement[] = $state([]);
  const rows = $derived(cells.length / columns);

  function moveFocus(event: KeyboardEvent, index: number): void {
    const column = index % columns;
    const targets: Record<string, number> = {
      ArrowLeft: column > 0 ? index - 1 : index,
      ArrowRight: column < columns - 1 ? index + 1 : index,
      ArrowUp: index - columns,
      ArrowDown: index + columns,
      Home: index - column,
      End: index - column + columns - 1,
    };
    const target = targets[event.key];
    if (target === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    buttons[target]?.focus();
  }

  export function focus(): void {
    buttons[visited ?? start]?.focus();
  }
</script>

<!-- Transparent buttons cover the drawing. The grid is one tab stop, and arrow keys move within it. -->
<div role="grid" aria-label={label} style:inset>
  {#each { length: rows }, row}
    <div role="row">
      {#each cells.slice(row * columns, (row + 1) * columns) as cell, column (column)}
        {@const index = row * columns + column}
        <div role="gridcell" aria-selected={cell.selected}>
          <button
            bind:this={buttons[index]}
            aria-label={cell.label}
            aria-disabled={!cell.open}
            tabindex={index === (visited ?? start) ? 0 : -1}
            onclick={() => cell.open && onpick(index)}
            onkeydown={(event) => moveFocus(event, index)}
            onfocus={() => (visited = aim = index)}
            onblur={() => aim === index && (aim = undefined)}
            onpointerenter={() => (aim = index)}
            onpointerleave={() => (aim = undefined)}
          ></button>
        </div>
      {/each}
    </div>
  {/each}
</div>

<style>
  [role='grid'] {
    position: absolute;
    flex-direction: column;
  }
  div,
  button {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  button {
    padding: 0;
    border: 0;
    border-radius: 6px;
    background: none;
    touch-action: manipulation;
  }
  [aria-disabled='false'] {
    cursor: pointer;
  }
  button:focus-visible {
    outline: 2px solid var(--chalk);
    outline-offset: -2px;
    box-shadow: 0 0 0 2px var(--night);
  }
</style>
