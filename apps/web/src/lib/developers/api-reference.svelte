<script lang="ts">
  import type { Reference } from './reference.ts';
  import type { Field } from './schema-fields.ts';

  let { reference }: { reference: Reference } = $props();
</script>

{#snippet fieldList(fields: Field[])}
  <dl>
    {#each fields as { name, type, notes }, index (index)}
      <dt><code>{name}</code></dt>
      <dd class="note"><code>{type}</code> {notes}</dd>
    {/each}
  </dl>
{/snippet}

{#each reference.groups as { tag, routes } (tag)}
  <h3>{tag}</h3>
  {#each routes as { method, path, summary, credentials, optional, parts } (method + path)}
    <details>
      <summary>
        <code class="route"><b class:writes={method !== 'GET'}>{method}</b> {path}</code>
        <span class="note">{summary}</span>
      </summary>
      <div class="panel">
        {#each credentials as { header, description }, index (header)}
          <p class="note">
            {index > 0 ? 'Or' : optional ? 'May need' : 'Needs'} the header <code>{header}</code>. {description}
          </p>
        {:else}
          <p class="note">Needs no key header.</p>
        {/each}
        {#each parts as { title, fields }, index (index)}
          <h4>{title}</h4>
          {#if fields.length > 0}{@render fieldList(fields)}{/if}
        {/each}
      </div>
    </details>
  {/each}
{/each}
<h3>Refusals</h3>
<p class="note">Any route may refuse in this form, unless it shows one of its own.</p>
{@render fieldList(reference.refusal)}

<style>
  h3 {
    margin-block: 1.5rem 0.4rem;
    font-size: 1.0625rem;
  }
  h4 {
    margin-block: 0.8rem 0.25rem;
    font-size: var(--small);
  }
  h3 + p {
    margin-bottom: 0.5rem;
  }
  details {
    border-top: 1px solid var(--line);
  }
  summary {
    position: relative;
    display: grid;
    align-items: baseline;
    padding: 0.55rem 1.5rem 0.55rem 0;
    overflow-wrap: anywhere;
  }
  summary:hover .note {
    color: var(--text);
  }
  summary::after {
    content: '';
    position: absolute;
    top: 0.95rem;
    right: 0.4rem;
    padding: 3px;
    border: solid var(--muted);
    border-width: 0 2px 2px 0;
    rotate: 45deg;
  }
  [open] summary::after {
    rotate: 225deg;
  }
  b {
    color: var(--b-text);
  }
  .writes {
    color: var(--a-text);
  }
  div {
    margin-bottom: 0.75rem;
    padding: 0.75rem 1rem;
  }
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
    summary {
      grid-template-columns: 24rem minmax(0, 1fr);
    }
    b {
      display: inline-block;
      width: 6ch;
    }
    dl {
      grid-template-columns: 23rem minmax(0, 1fr);
    }
    dd {
      padding-top: 0.3rem;
      border-top: 1px solid var(--line);
    }
  }
</style>
