<script lang="ts">
  import { resolve } from '$app/paths';
  import Board from '$lib/boards/undercover/board.svelte';
  import { live } from '$lib/live.svelte.ts';
  import Scoreboard from '$lib/rooms/scoreboard.svelte';
  import { wording } from '$lib/rooms/wording.ts';
  import Card from '$lib/ui/card.svelte';
  import CopyLine from '$lib/ui/copy-line.svelte';
  import Headline from '$lib/ui/headline.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const t = $derived(wording());
  const room = live(
    () => data.room,
    (arena, options) => arena.watchRoom(data.room.roomId, options),
  );
  const { roomId, status, game, groups, series, history, serverTime, registrationOpen } = $derived(
    room.current,
  );
  const api = $derived(`${data.arenaUrl}${roomId === 'default' ? '' : `/rooms/${roomId}`}/api`);
</script>

<PageTitle title="{t.game} · {roomId}" description={t.roomsLead} />

<Headline title={t.game}>
  <p class="note">{t.room} {roomId}{series.total > 1 ? ` · ${t.series(series.played, series.total)}` : ''}</p>
</Headline>

<div class="container columns">
  <div class="stack">
    {#if game}
      <Board
        match={game.match}
        view={game.view}
        clock={{ deadline: game.deadline, serverTime }}
        withHistory
      />
    {:else}
      <Card title={t.phase[status]}>
        {#if registrationOpen}<CopyLine label={t.registerAt} text="{api}/register" />{:else}<p>
            {t.registrationClosed}
          </p>{/if}
      </Card>
    {/if}
  </div>
  <div class="stack">
    {#if groups.length > 0}<Card title={t.scores}><Scoreboard {groups} /></Card>{/if}
    {#if history.length > 0}
      <Card title={t.replays}>
        <div class="rows">
          {#each history as id, index (id)}<a href={resolve('/matches/[id]', { id })}>
              {t.replay(index)}
            </a>{/each}
        </div>
      </Card>
    {/if}
  </div>
</div>

<style>
  a {
    display: block;
    padding: 0.45rem 0;
  }
</style>
