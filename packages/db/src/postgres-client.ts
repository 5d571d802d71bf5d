import postgres, { type Options, type Sql } from 'postgres';

type ClientOptions = Options<Record<string, never>>;

/** A proxy that accepts and then hangs up would otherwise be tried again for ever. */
const FIRST_ANSWER_SEC = 15;

/** Session settings that the code relies on. PgBouncer, too, accepts these in a client's first message. */
const ALWAYS_SET = { datestyle: 'ISO', timezone: 'UTC', standard_conforming_strings: 'on' };

/** PgBouncer refuses these, so each is sent only to a server whose own value would do harm. */
const SET_IF_NEEDED: Record<string, [harmful: (value: string) => boolean, replacement: string]> = {
  // Ratings would be rounded as they are read.
  extra_float_digits: [(value) => Number(value) < 1, '1'],
  // A writer that waited for a row must see the new row, and not fail.
  default_transaction_isolation: [(value) => value !== 'read committed', 'read committed'],
  // A move would be acknowledged before it is on disk.
  synchronous_commit: [(value) => value === 'off', 'on'],
};

/**
 * Parameters that other clients read for themselves. Our driver would pass them to the server, which refuses them.
 * Each maps to the values that the arena can go without.
 */
const CLIENT_PARAMETERS: Record<string, RegExp> = {
  ...each(/^/, 'keepalives keepalives_count keepalives_idle keepalives_interval load_balance_hosts'),
  ...each(
    /^/,
    'client_encoding fallback_application_name gssdelegation gsslib krbsrvname hostaddr requiressl',
  ),
  ...each(/^/, 'sslcertmode sslcompression sslsni ssl_max_protocol_version'),
  ...each(/^/, 'max_protocol_version min_protocol_version'),
  ...each(/^/, 'connection_limit pgbouncer pool_timeout uselibpqcompat'),
  ...each(/^$/, 'passfile requirepeer service sslcrl sslcrldir sslpassword'),
  gssencmode: /^(disable|prefer)$/,
  schema: /^public$/,
  ssl_min_protocol_version: /^TLSv1(\.[12])?$/,
};

function each(values: RegExp, names: string): Record<string, RegExp> {
  return Object.fromEntries(names.split(' ').map((name) => [name, values]));
}

/** Checks that the server answers, and returns a function that makes clients with the session settings that we need. */
export async function postgresClients(given: string): Promise<(options?: ClientOptions) => Sql> {
  const url = driverUrl(given);
  const settings: Record<string, string> = { ...ALWAYS_SET };
  const connect = (options: ClientOptions = {}): Sql =>
    postgres(url, {
      onnotice: () => undefined,
      ...(!/[?&]connect_timeout=/.test(url) && { connect_timeout: 5 }),
      ...options,
      connection: { ...settings, ...options.connection },
    });

  const probe = connect({ max: 1 });
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_, reject) => {
    const error = new Error(`the server has not answered in ${FIRST_ANSWER_SEC} s`);
    timer = setTimeout(() => reject(error), FIRST_ANSWER_SEC * 1000);
  });
  try {
    for (const [name, [harmful, replacement]] of Object.entries(SET_IF_NEEDED)) {
      const [row] = await Promise.race([probe`select current_setting(${name}) as value`, silence]);
      if (harmful(String(row?.value))) settings[name] = replacement;
    }
    const [first] = await Promise.race([probe`select current_schema() as schema`, silence]);
    if (first?.schema !== 'public') {
      if (url.includes('search_path'))
        throw new Error('the arena keeps its tables in the schema public. Leave search_path out of the URL');
      settings.search_path = 'public';
    }
  } finally {
    clearTimeout(timer);
    await probe.end({ timeout: 0 });
  }
  return connect;
}

/** A URL as libpq takes it, in the form that our driver takes. It is not parsed whole, since it may list several hosts. */
export function driverUrl(url: string): string {
  const at = url.indexOf('?');
  if (at < 0) return url;
  const given = new URLSearchParams(url.slice(at));
  const kept = new URLSearchParams();
  for (const [name, value] of given) {
    const harmless = Object.hasOwn(CLIENT_PARAMETERS, name) ? CLIENT_PARAMETERS[name] : undefined;
    if (harmless?.test(value) === false)
      throw new Error(`the arena cannot do what ${name} in the URL asks for. Leave that parameter out`);
    if (!harmless && !Object.hasOwn(ALWAYS_SET, name.toLowerCase())) kept.append(name, value);
  }
  const keepAlive = given.get('keepalives') === '0' ? '0' : given.get('keepalives_idle');
  const address = given.get('hostaddr');
  if (keepAlive) kept.set('keep_alive', keepAlive);
  if (address) kept.set('host', address);
  if (given.get('requiressl') === '1' && !given.has('sslmode')) kept.set('sslmode', 'require');
  return url.slice(0, at) + (kept.size > 0 ? `?${kept}` : '');
}
