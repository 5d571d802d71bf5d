<script lang="ts">
  import Card from '$lib/ui/card.svelte';

  let { rules = '' }: { rules?: string } = $props();
  // The catalog's rules end with how a program writes its moves, which a person can do without.
  const [play, notation] = $derived(rules.split(/ (?=A move is )(.*)/));
</script>

<Card title="Rules">
  <p class="note">{play}</p>
  {#if notation}
    <details class="note">
      <summary>How bots write their moves</summary>
      {notation}
    </details>
  {/if}
</Card>

<style>
  summary {
    margin-top: 0.4rem;
    padding-block: 0.25rem;
    color: var(--text);
    font-weight: 600;
  }
</style>
