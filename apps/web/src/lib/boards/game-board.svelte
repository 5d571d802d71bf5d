<script lang="ts">
  import { boardOf, loadBoard, type BoardProps } from './boards.ts';
  import PlainBoard from './plain-board.svelte';

  let props: BoardProps = $props();
  const game = $derived(props.match.game);
  // A match whose rules the arena no longer has comes with no view.
  const Board = $derived((props.view !== null && boardOf(game)) || PlainBoard);

  $effect(() => void loadBoard(game));
</script>

<Board {...props} />
