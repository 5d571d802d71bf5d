<script lang="ts">
  import type { HostAction, HostSnapshot } from '@agent-arena/sdk';
  import { resolve } from '$app/paths';
  import Board from '$lib/boards/undercover/board.svelte';
  import { OperatorConsole } from '$lib/operator/console.svelte.ts';
  import OperatorCard from '$lib/operator/operator-card.svelte';
  import HostControls from '$lib/rooms/host-controls.svelte';
  import Scoreboard from '$lib/rooms/scoreboard.svelte';
  import { language, wording } from '$lib/rooms/wording.ts';
  import Card from '$lib/ui/card.svelte';
  import Headline from '$lib/ui/headline.svelte';
  import PageTitle from '$lib/ui/page-title.svelte';

  let { data } = $props();

  const t = $derived(wording());
  const id = $derived(data.room.roomId);
  const admin = new OperatorConsole(wording);
  let snapshot = $state<HostSnapshot>();

  admin.follow(
    (operator, options) => operator.watchRoom(id, options),
    (next) => (snapshot = next),
  );
  const act = (action: HostAction): void => void admin.run((operator) => operator.host(id, action));
</script>

<PageTitle title="{t.console} · {id}" description={t.roomsLead} />

<Headline title="{t.console} · {id}">
  <a href={resolve('/rooms/[id]', { id })}>{t.projector}</a>
</Headline>

<div class="container columns">
  <div class="stack">
    {#if !data.room.requireToken}<p class="warning">{t.namesOnly}</p>{/if}
    {#if snapshot}
      {@const { game, secrets, groups, reports, status, serverTime } = snapshot}
      <Card title="{t.groups} · {t.phase[status]}">
        <Scoreboard {groups}>
          {#snippet action(name)}
            <button
              class="button"
              aria-label="{t.remove} {name}"
              onclick={() => confirm(t.sure) && act({ do: 'remove group', name })}
            >
              {t.remove}
            </button>
          {/snippet}
        </Scoreboard>
        {#if secrets}
          <p class="note">
            {t.seat.undercover}: <b>{secrets.undercover}</b> · {t.undercoverWord}:
            <b>{secrets.words.undercover}</b>
            · {t.civilianWord}: <b>{secrets.words.civilian}</b>
          </p>
        {/if}
      </Card>
      <Card title={t.anomalies}>
        {#each reports.toReversed() as { ticket, group, type, detail, time } (ticket)}
          <p>
            <span class="note">{new Date(time).toLocaleTimeString()}</span> <b>{group}</b>
            {language() === 'zh' ? detail : t.anomaly[type]}
          </p>
        {:else}
          <p class="note">{t.noAnomalies}</p>
        {/each}
      </Card>
      {#if game}<Board
          match={game.match}
          view={game.view}
          clock={{ deadline: game.deadline, serverTime }}
        />{/if}
      {#if snapshot.uploaded}
        {@const list = snapshot.uploaded}
        <Card title={t.understood}>
          <details open>
            <summary>{t.pairs(list.pairs.length)}</summary>
            <ul class="pairs">
              {#each list.pairs as [first, second], index (index)}
                <li><b>{first}</b> <span class="note">|</span> <b>{second}</b></li>
              {/each}
            </ul>
          </details>
          {#if list.skipped.length > 0}
            <details open>
              <summary>{t.leftOut}</summary>
              <ul>
                {#each list.skipped as { line, kind, text }, index (index)}
                  <li><span class="note">{t.line(line)} · {t.leftOutAs[kind]}</span> {text}</li>
                {/each}
              </ul>
            </details>
          {/if}
        </Card>
      {/if}
    {/if}
  </div>
  <div class="stack">
    <OperatorCard {admin}>
      {#if snapshot}<HostControls {snapshot} {act} onerror={(text) => (admin.error = text)} />{/if}
    </OperatorCard>
  </div>
</div>

<style>
  .warning {
    padding: var(--pad);
    border-left: 4px solid var(--gold);
    border-radius: 8px;
    background: var(--card);
  }
  .button {
    min-height: 2rem;
    padding: 0 0.6rem;
    font-size: var(--small);
  }
  summary {
    padding-block: 0.4rem;
  }
  li {
    overflow-wrap: anywhere;
  }
  .pairs {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    gap: 0.25rem 1rem;
  }
</style>
