import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser'];

function findChromium(): string {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = (CHROMIUM ? [CHROMIUM] : onPath).find((path) => existsSync(path));
  if (found) return found;
  const where = CHROMIUM ? `at CHROMIUM=${CHROMIUM}` : 'from PATH';
  throw new Error(`chromium is missing ${where}: install it, or set CHROMIUM to its full path`);
}

const REFUSED_SOCKET =
  /^WebSocket connection to '[^']+' failed: Error in connection establishment: net::ERR_CONNECTION_REFUSED$/;

interface PageOptions {
  /** For a test that stops the server: Chromium itself logs each attempt to reconnect. */
  allowRefusedSockets?: boolean;
}

/** A page that closes when the test ends, and fails the test on any console error or page error. */
export async function openPage({ allowRefusedSockets = false }: PageOptions = {}): Promise<Page> {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  const errors: string[] = [];
  onTestFinished(async () => {
    await browser.close();
    expect(errors, 'errors in the browser').toEqual([]);
  });

  const page = await browser.newPage();
  // Chromium logs the status of a page that is itself a 404. The test sees that one in what `goto` returns.
  const visited = new Set<string>();
  page.on('request', (request) => {
    if (request.isNavigationRequest()) visited.add(request.url());
  });
  page.on('console', (message) => {
    const ownStatus = visited.has(message.location().url) && message.text().includes('status of 404');
    const allowed = allowRefusedSockets && REFUSED_SOCKET.test(message.text());
    if (message.type() === 'error' && !ownStatus && !allowed) errors.push(message.text());
  });
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  return page;
}
