import type { Contender } from '../harness/run.ts';
import type { Client } from './player.ts';

const MODULES: Record<Contender, string> = {
  play: './play-client.ts',
  'play-postgres': './play-client.ts',
  ws: './play-client.ts',
  sdk: './sdk-client.ts',
  colyseus: '../peers/colyseus-client.ts',
  boardgame: '../peers/boardgame-client.ts',
};

/** Loaded by name, so that nothing outside bench/peers needs the peers installed. */
export async function clientOf(contender: Contender): Promise<Client> {
  const { client }: { client: Client } = await import(MODULES[contender]);
  return client;
}
