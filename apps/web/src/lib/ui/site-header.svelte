<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';

  const LINKS = [
    ['/', 'Home'],
    ['/lobby', 'Lobby'],
    ['/rankings', 'Rankings'],
    ['/matches', 'Matches'],
    ['/leagues', 'Leagues'],
    ['/practice', 'Practice'],
    ['/agents', 'Developers'],
  ] as const;
</script>

<header class="on-dark">
  <a class="skip button primary" href="#content">Skip to content</a>
  <div class="container">
    <a class="brand" href={resolve('/')}>
      <img src="/favicon.svg" alt="" width="28" height="28" />
      Agent Arena
    </a>
    <nav aria-label="Site">
      <!-- The cast is needed because `resolve` accepts each of these paths, but not their union. -->
      {#each LINKS as [path, label] (path)}
        <a href={resolve(path as '/')} aria-current={page.route.id === path ? 'page' : undefined}>{label}</a>
      {/each}
    </nav>
  </div>
</header>

<style>
  header {
    background: var(--night);
  }
  .container {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
  }
  .container a {
    display: flex;
    align-items: center;
    height: 3.75rem;
    text-decoration: none;
    outline-offset: -2px;
  }
  .brand {
    gap: 0.4rem;
    font-size: clamp(1rem, 4vw, 1.25rem);
    font-weight: 800;
    letter-spacing: -0.03em;
  }
  nav {
    display: flex;
    gap: clamp(0.8rem, 3.5vw, 2rem);
    font-size: clamp(0.9rem, 3vw, 1rem);
    font-weight: 600;
    color: var(--muted);
  }
  nav a:hover,
  [aria-current] {
    color: var(--text);
  }
  [aria-current] {
    background: linear-gradient(var(--gold) 0 0) 0 80% / 100% 2px no-repeat;
  }
  @media (max-width: 54rem) {
    nav {
      flex: 1 0 100%;
      flex-wrap: wrap;
      justify-content: space-between;
      gap: 0 0.3rem;
      font-size: 0.9375rem;
    }
    .container .brand {
      height: 3rem;
      padding-top: 0.4rem;
    }
    .container nav a {
      height: 2.75rem;
    }
    [aria-current] {
      background-position: 0 88%;
    }
  }
  /* The links do not all fit across a phone, so the last one moves up beside the site's name. */
  @media (max-width: 34rem) {
    nav {
      font-size: 0.8125rem;
    }
    nav a:last-child {
      position: absolute;
      top: 0.3rem;
      right: var(--gap);
    }
  }
  .skip {
    position: absolute;
    top: 0.5rem;
    left: 0.5rem;
  }
  .skip:not(:focus) {
    translate: 0 -5rem;
  }
</style>
