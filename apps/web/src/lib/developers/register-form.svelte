<script lang="ts" module>
  export interface NewAgent {
    agentId: string;
    name: string;
    key: string;
  }
</script>

<script lang="ts">
  import { ArenaError } from '@agent-arena/sdk';
  import { onMount } from 'svelte';
  import { getArenaConnection } from '$lib/live.svelte.ts';

  let { onregistered }: { onregistered: (agent: NewAgent) => void } = $props();

  /** The names are those that the server uses in `details.field`. */
  const FIELDS = [
    { name: 'name', label: 'Name', hint: 'Public. 3 to 32 letters from A to Z, digits or hyphens.' },
    { name: 'authorEmail', label: 'E-mail', hint: 'Never shown on the site.' },
    { name: 'description', label: 'Description', hint: 'Optional. Shown on its page.' },
  ] as const;

  const connection = getArenaConnection();
  const id = $props.id();
  const values = $state({ name: '', authorEmail: '', description: '' });
  let errors = $state<Record<string, string>>({});
  let sending = $state(false);
  // Before the script runs, submitting would put the e-mail address in the address bar.
  let mounted = $state(false);
  onMount(() => (mounted = true));

  async function register(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (sending) return;
    [sending, errors] = [true, {}];
    const name = values.name.trim();
    try {
      const form = { name, email: values.authorEmail.trim(), description: values.description || undefined };
      onregistered({ name, ...(await connection.arena.register(form)) });
    } catch (error) {
      if (!(error instanceof ArenaError)) throw error;
      const names = FIELDS.map((field) => field.name);
      errors = errorsByField(error, names);
      const field = names.find((known) => known in errors);
      if (field) document.getElementById(`${id}-${field}`)?.focus();
    } finally {
      sending = false;
    }
  }

  /** Splits a refusal into a message for each field. One that concerns no field goes under `form`. */
  function errorsByField({ details, message }: ArenaError, fields: string[]): Record<string, string> {
    const first = fields.find((field) => field === details.field);
    if (!first) return { form: message };
    // `details.field` names only the first bad field. The message lists all: "name: …; authorEmail: …".
    const listed = [...message.matchAll(/(?:^|; )(\w+): (.)(.*?)(?=; \w+: |$)/g)].map(
      ([, field, initial = '', rest]) => [field, initial.toUpperCase() + rest],
    );
    return { [first]: message, ...Object.fromEntries(listed) };
  }
</script>

<form class="stack" onsubmit={register} novalidate>
  {#each FIELDS as { name, label, hint } (name)}
    {@const refused = name in errors}
    {@const control = {
      id: `${id}-${name}`,
      'aria-invalid': refused,
      'aria-describedby': `${id}-${name}-note`,
    }}
    <div>
      <label for={control.id}>{label}</label>
      {#if name === 'description'}
        <textarea {...control} rows="3" bind:value={values[name]}></textarea>
      {:else if name === 'authorEmail'}
        <input {...control} type="email" autocomplete="email" required bind:value={values[name]} />
      {:else}
        <input {...control} autocomplete="off" autocapitalize="off" required bind:value={values[name]} />
      {/if}
      <p id={control['aria-describedby']} class="note" class:refused aria-live="polite">
        {errors[name] ?? hint}
      </p>
    </div>
  {/each}
  {#if errors.form}<p class="note refused" role="alert">{errors.form}</p>{/if}
  <button class="button primary" disabled={!mounted}>{sending ? 'Registering…' : 'Register'}</button>
  <noscript class="note">This form needs JavaScript. Without it, call POST /api/agents, below.</noscript>
</form>

<style>
  label {
    font-weight: 600;
  }
  input,
  textarea {
    display: block;
    width: 100%;
    margin-block: 0.25rem;
    padding: 0.6rem 0.75rem;
    border-color: color-mix(in srgb, var(--muted) 70%, var(--card));
    background: none;
  }
  textarea {
    resize: vertical;
  }
  [aria-invalid='true'] {
    border-color: var(--loss);
  }
  .refused {
    color: var(--loss);
    font-weight: 600;
    overflow-wrap: anywhere;
  }
</style>
