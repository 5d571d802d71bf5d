import { expect, test } from 'vitest';
import { driverUrl } from './postgres-client.ts';

const BASE = 'postgres://me:p%40ss@one:5432,two:5433/arena';

test.each([
  ['', ''],
  ['?keepalives=1&gssencmode=disable&sslcompression=0', ''],
  ['?sslmode=require&keepalives_idle=30&keepalives_count=3', '?sslmode=require&keep_alive=30'],
  ['?keepalives=0', '?keep_alive=0'],
  ['?hostaddr=127.0.0.1&requiressl=1', '?host=127.0.0.1&sslmode=require'],
  ['?schema=public&connection_limit=5&DateStyle=SQL&statement_timeout=9', '?statement_timeout=9'],
])('the parameters %j reach the driver as %j', (given, expected) => {
  expect(driverUrl(BASE + given)).toBe(BASE + expected);
});

test.each(['gssencmode=require', 'sslcrl=/crl.pem', 'sslpassword=hunter2', 'schema=other'])(
  '%s is refused by name, since going without it would be a surprise',
  (parameter) => {
    const [name] = parameter.split('=');
    expect(() => driverUrl(`${BASE}?${parameter}`)).toThrow(
      `the arena cannot do what ${name} in the URL asks for. Leave that parameter out`,
    );
  },
);
