<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { OperatorConsole } from '$lib/operator/console.svelte.ts';
  import OperatorCard from '$lib/operator/operator-card.svelte';
  import { wording } from '$lib/rooms/wording.ts';
  import Card from '$lib/ui/card.svelte';
  import Hero from '$lib/ui/hero.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const t = $derived(wording());
  const admin = new OperatorConsole(wording);
  const form = $state({ roomId: '', requireToken: true });

  function create(event: SubmitEvent): void {
    event.preventDefault();
    void admin.run(async (operator) => {
      const id = await operator.createRoom({ ...form, roomId: form.roomId.trim() || undefined });
      await goto(resolve('/rooms/[id]/host', { id }));
    });
  }
</script>

<PageTitle title={t.game} description={t.roomsLead} />
<Hero title={t.game} lead={t.roomsLead} />

<div class="container columns">
  <div class="stack">
    <Card title={t.rooms}>
      <div class="rows">
        {#each data.rooms as id (id)}
          <p>
            <b class="clipped">{id}</b>
            <a href={resolve('/rooms/[id]', { id })}>{t.projector}</a>
            <a href={resolve('/rooms/[id]/host', { id })}>{t.console}</a>
          </p>
        {/each}
      </div>
    </Card>
  </div>
  <div class="stack">
    <OperatorCard {admin}>
      <form class="stack" onsubmit={create}>
        <label>{t.roomId} <input bind:value={form.roomId} /></label>
        <label><input type="checkbox" bind:checked={form.requireToken} /> {t.needTokens}</label>
        <button class="button primary">{t.newRoom}</button>
      </form>
    </OperatorCard>
  </div>
</div>

<style>
  p {
    display: flex;
    gap: 1rem;
    padding: 0.7rem 0;
  }
  b {
    flex: 1;
  }
</style>
