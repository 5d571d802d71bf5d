<script lang="ts">
  import FaceOff from '$lib/boards/rps/face-off.svelte';
  import Stage from '$lib/boards/stage.svelte';
</script>

<Stage>
  <div>
    <FaceOff
      poses={[
        { hand: 'SCISSORS', stance: 'still', label: 'Your bot' },
        { hand: 'PAPER', stance: 'still', label: 'Its first rival' },
      ]}
    />
  </div>
  {#snippet caption()}<span>The next match plays here.</span>{/snippet}
</Stage>

<style>
  div {
    padding-block: 5cqi 3cqi;
  }
  span {
    display: block;
    text-align: center;
  }
</style>
