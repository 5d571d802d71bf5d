<script lang="ts">
  import type { Field } from './schema-fields.ts';

  let { fields }: { fields: Field[] } = $props();
</script>

<dl>
  {#each fields as { name, type, notes }, index (index)}
    <dt><code>{name}</code></dt>
    <dd class="note"><code>{type}</code> {notes}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    overflow-wrap: anywhere;
  }
  dt {
    padding-top: 0.2rem;
    border-top: 1px solid var(--line);
  }
  dd {
    padding-bottom: 0.3rem;
  }
  dd code {
    margin-right: 0.4rem;
    color: var(--b-text);
  }
  @media (min-width: 46rem) {
    dl {
      grid-template-columns: 23rem minmax(0, 1fr);
    }
    dd {
      padding-top: 0.3rem;
      border-top: 1px solid var(--line);
    }
  }
</style>
