<script lang="ts" module>
  export interface Newcomer {
    agentId: string;
    name: string;
    key: string;
  }
</script>

<script lang="ts">
  import { ArenaError } from '@agent-arena/sdk';
  import { onMount } from 'svelte';
  import { getArenaLink } from '$lib/live.svelte.ts';

  let { onregistered }: { onregistered: (agent: Newcomer) => void } = $props();

  /** Named as the server names them in `details.field`. */
  const FIELDS = [
    { name: 'name', label: 'Name', hint: 'Public. 3 to 32 letters from A to Z, digits or hyphens.' },
    { name: 'authorEmail', label: 'E-mail', hint: 'Never shown on the site.' },
    { name: 'description', label: 'Description', hint: 'Optional. Shown on its page.' },
  ] as const;

  const link = getArenaLink();
  const id = $props.id();
  const values = $state({ name: '', authorEmail: '', description: '' });
  let complaints = $state<Record<string, string>>({});
  let sending = $state(false);
  // Before the script runs, submitting would put the e-mail address in the address bar.
  let mounted = $state(false);
  onMount(() => (mounted = true));

  async function register(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (sending) return;
    [sending, complaints] = [true, {}];
    const name = values.name.trim();
    try {
      const form = { name, email: values.authorEmail.trim(), description: values.description || undefined };
      onregistered({ name, ...(await link.arena.register(form)) });
    } catch (error) {
      if (!(error instanceof ArenaError)) throw error;
      const names = FIELDS.map((field) => field.name);
      complaints = complaintsOf(error, names);
      const field = names.find((known) => known in complaints);
      if (field) document.getElementById(`${id}-${field}`)?.focus();
    } finally {
      sending = false;
    }
  }

  /** A refusal's words by field, or under `form` when it is about none of them. */
  function complaintsOf({ details, message }: ArenaError, fields: string[]): Record<string, string> {
    const first = fields.find((field) => field === details.field);
    if (!first) return { form: message };
    // `details.field` is only the first: the message lists them all, as "name: fault; authorEmail: fault".
    const listed = [...message.matchAll(/(?:^|; )(\w+): (.)(.*?)(?=; \w+: |$)/g)].map(
      ([, field, initial = '', rest]) => [field, initial.toUpperCase() + rest],
    );
    return { [first]: message, ...Object.fromEntries(listed) };
  }
</script>

<form class="stack" onsubmit={register} novalidate>
  {#each FIELDS as { name, label, hint } (name)}
    {@const refused = name in complaints}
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
        {complaints[name] ?? hint}
      </p>
    </div>
  {/each}
  {#if complaints.form}<p class="note refused" role="alert">{complaints.form}</p>{/if}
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
