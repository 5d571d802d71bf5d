<script lang="ts">
  let { running, label }: { running: boolean; label?: string } = $props();
</script>

<span class:running>{label ?? (running ? 'Live' : 'Final')}</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 0.45em;
    padding: 0.15em 0.6em;
    border-radius: 6px;
    background: var(--line);
    color: var(--text);
    font-size: 0.75rem;
    font-weight: 700;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  .running {
    background: var(--gold);
    color: var(--night);
  }
  .running::before {
    content: '';
    width: 0.55em;
    height: 0.55em;
    border-radius: 50%;
    background: currentColor;
  }
</style>
