import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { freePort } from '@agent-arena/db/testing';
import { Program, REPOSITORY, scratchFolder } from '@agent-arena/testing';
import { expect } from 'vitest';

/** Runs deploy/nginx.conf on loopback, with only its ports, name and paths changed. */
export async function startNginx(arenaPort) {
  const prefix = scratchFolder();
  const [port, plainPort] = [await freePort(), await freePort()];
  const certify =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=arena ' +
    '-addext subjectAltName=IP:127.0.0.1 -keyout privkey.pem -out fullchain.pem';
  const openssl = new Program('openssl', certify.split(' '), { cwd: prefix });
  expect(await openssl.exited, openssl.stderr).toBe(0);

  let site = readFileSync(join(REPOSITORY, 'deploy/nginx.conf'), 'utf8');
  for (const [from, to] of [
    ['127.0.0.1:3000', `127.0.0.1:${arenaPort}`],
    ['listen 80', `listen 127.0.0.1:${plainPort}`],
    ['listen 443', `listen 127.0.0.1:${port}`],
    ['/etc/letsencrypt/live/arena.example.com', prefix],
    ['/var/log/nginx', prefix],
    ['arena.example.com', '127.0.0.1'],
  ]) {
    expect(site).toContain(from);
    site = site.replaceAll(from, to);
  }
  expect(site.match(/^\s*listen (?!127\.0\.0\.1:).*/gm)).toBeNull();
  writeFileSync(join(prefix, 'arena.conf'), site);

  // What Debian's own nginx.conf sets around it: compression, and logs in the stock format.
  const spools = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  writeFileSync(
    join(prefix, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; error_log error.log; events {}
     http { ${spools.join(' ')} tcp_nopush on; gzip on; access_log access.log; include arena.conf; }`,
  );
  const program = existsSync('/usr/sbin/nginx') ? '/usr/sbin/nginx' : 'nginx';
  const nginx = new Program(program, ['-p', prefix, '-c', join(prefix, 'nginx.conf'), '-e', 'stderr']);
  const listens = async () => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect').finally(() => socket.destroy());
    return true;
  };
  await Promise.race([
    expect.poll(listens, { timeout: 20_000 }).toBe(true),
    nginx.exited.then(() => Promise.reject(new Error(`nginx ended: ${nginx.stderr}`))),
  ]);

  const read = (name) => readFileSync(join(prefix, name), 'utf8');
  return {
    url: `https://127.0.0.1:${port}`,
    plainUrl: `http://127.0.0.1:${plainPort}`,
    ca: read('fullchain.pem'),
    logs: () => ['access.log', 'error.log', 'arena-access.log', 'arena-error.log'].map(read).join(''),
  };
}
