<script lang="ts">
  import type { HostAction, HostSnapshot } from '@agent-arena/sdk';
  import { wording } from './wording.ts';

  let {
    snapshot,
    act,
    onerror,
  }: { snapshot: HostSnapshot; act(action: HostAction): void; onerror(text: string): void } = $props();

  const MAX_LIST_BYTES = 45_000;
  const FORCED = {
    word_assigned: 'start round',
    round_end: 'start round',
    describing: 'start vote',
    voting: 'tally',
  } as const;

  const t = $derived(wording());
  const forced = $derived(
    snapshot.status in FORCED ? FORCED[snapshot.status as keyof typeof FORCED] : undefined,
  );
  const game = $state({ civilianWord: '', undercoverWord: '', games: 1 });
  // It follows the room's setting, and typing overrides it until that setting changes.
  const savedReadySec = $derived(snapshot.readySec);
  let readySec = $derived(savedReadySec);

  function setReadyClock(event: SubmitEvent): void {
    event.preventDefault();
    act({ do: 'set ready clock', seconds: readySec });
  }

  function start(event: SubmitEvent): void {
    event.preventDefault();
    act({ do: 'start', ...game });
  }

  async function upload(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    if (!file) return;
    if (file.size > MAX_LIST_BYTES) onerror(t.tooLarge);
    else
      act({
        do: 'upload words',
        base64: btoa(String.fromCharCode(...new Uint8Array(await file.arrayBuffer()))),
      });
    input.value = '';
  }
</script>

{#if forced}
  <button class="button primary" onclick={() => act({ do: forced })}>{t.force[forced]}</button>
{:else}
  <form class="stack" aria-label={t.newGame} onsubmit={start}>
    <label>{t.civilianWord} <input bind:value={game.civilianWord} placeholder={t.drawn} /></label>
    <label>{t.undercoverWord} <input bind:value={game.undercoverWord} placeholder={t.drawn} /></label>
    <label>{t.games} <input type="number" min="1" max="100" required bind:value={game.games} /></label>
    <button class="button primary">{t.start}</button>
  </form>
{/if}
<button class="button" onclick={() => act({ do: 'add bots', count: 1 })}>{t.addBot}</button>
<button
  class="button"
  onclick={() => act({ do: snapshot.registrationOpen ? 'close registration' : 'open registration' })}
>
  {snapshot.registrationOpen ? t.closeRegistration : t.openRegistration}
</button>

<form class="stack" aria-label={t.setReadyClock} onsubmit={setReadyClock}>
  <label>{t.readyClock} <input type="number" min="0" max="86400" required bind:value={readySec} /></label>
  <button class="button" disabled={readySec === savedReadySec}>{t.setReadyClock}</button>
</form>

<label>
  {t.words}: {t.pairs(snapshot.words.pairs)}
  <select
    value={snapshot.words.source}
    onchange={({ currentTarget: { value } }) =>
      act({ do: 'use built-in words', language: value === 'en' ? 'en' : 'zh' })}
  >
    <option value="zh">{t.source.zh}</option>
    <option value="en">{t.source.en}</option>
    <option value="uploaded" disabled>{t.source.uploaded}</option>
  </select>
</label>
<label>{t.upload} <input type="file" onchange={({ currentTarget }) => upload(currentTarget)} /></label>

<button class="button" onclick={() => confirm(t.sure) && act({ do: 'reset' })}>{t.reset}</button>
<button class="button" onclick={() => confirm(t.sure) && act({ do: 'clear all' })}>{t.clearAll}</button>

<style>
  [type='file'] {
    align-content: center;
  }
</style>
