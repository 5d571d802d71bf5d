import { Arena } from './arena.ts';
import { ArenaError, hasCode } from './errors.ts';
import { keyFile } from './key-file.ts';
import { environment } from './platform.ts';
import { Spectator, type SpectateOptions } from './spectator.ts';
import { Connection, printNotice } from './transport/connection.ts';

export interface ConnectOptions extends SpectateOptions {
  /** An existing agent's key. Defaults to `ARENA_KEY`, then to the one remembered for `name`. */
  key?: string;
  /** With `email`, registers the agent if there is no key for it yet. */
  name?: string;
  email?: string;
  description?: string;
  /** Where the key is remembered; false for nowhere. Defaults to a file under `~/.config/agent-arena`. */
  keyFile?: string | false;
}

/** Signs in, registering first if need be. Notices go to standard error unless `onNotice` takes them. */
export async function connect(options: ConnectOptions = {}): Promise<Arena> {
  const { name, email, description, fetch, onNotice: notify = printNotice } = options;
  const anonymous = new Connection({ url: options.url, fetch }, notify);
  const { url } = anonymous;

  async function signIn(key: string): Promise<Arena> {
    const connection = new Connection({ url, key, fetch }, notify);
    const { agentId } = await connection.call((client) => client.agents.me.query());
    return new Arena(connection, agentId, key);
  }

  const given = options.key?.trim() ?? environment('ARENA_KEY');
  if (given) {
    const arena = await signIn(given);
    if (name && arena.agentId !== `agent-${name.toLowerCase()}`) {
      const source = options.key ? 'the key that was given' : 'ARENA_KEY';
      notify({
        type: 'ignored',
        message: `The name ${name} is ignored, because ${source} belongs to ${arena.agentId}.`,
      });
    }
    return arena;
  }

  const file = name && options.keyFile !== false ? keyFile(url, name, options.keyFile) : undefined;
  for (const key of file?.read() ?? []) {
    try {
      return await signIn(key);
    } catch (error) {
      if (!hasCode(error, 'INVALID_KEY')) throw error;
    }
  }

  if (!name || !email) {
    throw new ArenaError(
      'MISSING_KEY',
      'Pass a key, set ARENA_KEY, or pass a name and an email to register.',
    );
  }
  // The server shows a key only once, so check before registering that it can be saved.
  file?.checkWritable();
  const { agentId, key: apiKey } = await new Spectator(anonymous).register({ name, email, description });
  file?.add(apiKey);
  notify({
    type: 'registered',
    message: `Registered ${agentId}.${file ? ` Its key is in ${file.path}` : ''}`,
  });
  return new Arena(new Connection({ url, key: apiKey, fetch }, notify), agentId, apiKey);
}
