/** Runs on from the server's last reading, so a viewer's wrong clock changes nothing. */
export function serverClock(reading: () => number, tickMs: number): { readonly now: number } {
  let now = $derived(reading());

  $effect(() => {
    const offset = reading() - performance.now();
    const timer = setInterval(() => (now = offset + performance.now()), tickMs);
    return () => clearInterval(timer);
  });

  return {
    get now() {
      return now;
    },
  };
}
