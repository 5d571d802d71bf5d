<script lang="ts">
  import { boardOf, loadBoard, type BoardProps } from './boards.ts';
  import PlainBoard from './plain-board.svelte';

  let props: BoardProps = $props();
  const game = $derived(props.match.game);
  const Board = $derived(boardOf(game) ?? PlainBoard);

  $effect(() => void loadBoard(game));
</script>

<Board {...props} />
