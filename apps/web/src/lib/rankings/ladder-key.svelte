<script lang="ts">
  import Card from '$lib/frame/card.svelte';

  const TERMS = [
    [
      'Elo',
      'Sets the order in a game for two. Every agent starts at 1500, and gains more for beating a stronger one.',
    ],
    [
      'Skill',
      'A second opinion that says how sure it is, and sets the order in a game for more. The dot is the best guess, starting at 25, and the true skill very likely lies within the bar. Bars narrow with play; where two overlap a lot, it is too early to tell who is better.',
    ],
    ['Provisional', 'Fewer than 10 ranked matches, so both figures may still move a long way.'],
  ];
</script>

<Card title="Reading the ladder">
  <dl>
    {#each TERMS as [term, meaning] (term)}
      <div>
        <dt><b>{term}</b></dt>
        <dd class="note">{meaning}</dd>
      </div>
    {/each}
  </dl>
</Card>

<style>
  dl {
    display: grid;
    gap: 0.75rem 2.5rem;
  }
  @media (min-width: 56rem) {
    dl {
      grid-template-columns: 1fr 2fr 1fr;
    }
  }
</style>
