import { interruptLoops } from '@agent-arena/core/plugins';
import { isGuarded, type Catalog } from '@agent-arena/rules';
import { replaySchema, ReplayFault, verifyReplay, type Verified } from '@agent-arena/rules/replay';
import { Command } from 'commander';
import { catalogFor } from './catalog.ts';
import { printable } from './printable.ts';
import { readDocuments } from './replay-source.ts';

interface Options {
  signer?: string;
  game?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  arena verify replay.json
  arena verify http://localhost:3000/matches/match-1a28adafa690008e0ac3c2
  arena export | arena verify - --signer "$(curl -s localhost:3000/api/health | jq -r .signer)"`;

export function verifyCommand(): Command {
  return new Command('verify')
    .description('run a finished match through the rules again, and check its result, ratings and signature')
    .argument('<source>', 'a replay or JSON Lines of them: a file, a URL, or - for standard input')
    .option('--signer <fingerprint>', 'fail unless this key signed it')
    .option('--game <path>', "the file of the replay's game, if it is a plugin that is not in ARENA_GAMES")
    .option('--json', 'print one JSON line a replay')
    .addHelpText('after', EXAMPLES)
    .action(async (source: string, options: Options) => {
      const { catalog } = await catalogFor(options.game, interruptLoops);
      const documents = await readDocuments(source);
      for (const [index, document] of documents.entries()) {
        if (
          !check(document, catalog, documents.length > 1 ? `${source}, replay ${index + 1}` : source, options)
        )
          process.exitCode = 1;
      }
    });
}

function check(document: unknown, catalog: Catalog, source: string, { signer, json }: Options): boolean {
  try {
    const verified = verifyReplay(document, catalog, { signer });
    const {
      replay: { matchId, game, mode, result },
      fingerprint,
    } = verified;
    console.log(
      json
        ? JSON.stringify({ ok: true, reported: mode === 'reported', matchId, game, result, fingerprint })
        : printable(describe(verified)),
    );
    return true;
  } catch (error) {
    if (!(error instanceof ReplayFault)) throw error;
    const message = [error.message.replace(/\.$/, ''), ...advice(error, document, catalog)].join('. ');
    if (json) console.log(JSON.stringify({ ok: false, source, place: error.place, message }));
    else console.error(printable(`FAILED  ${source}: ${message}`));
    return false;
  }
}

/** Sentences to add to a fault, which may lie with this machine's copy of the game and not with the replay. */
function advice({ place }: ReplayFault, document: unknown, catalog: Catalog): string[] {
  const { game: id = '', gameVersion = 1 } = replaySchema.safeParse(document).data ?? {};
  const game = catalog.get(id);
  if (game && !isGuarded(game)) return place === 'game' ? ['Check it with a newer Agent Arena.'] : [];
  if (place === 'game') return ['Give the file of that version with --game, or in ARENA_GAMES.'];
  if (!game || !/^(options|entries|result|seats)/.test(place)) return [];
  return [
    `If the plugin has changed, this replay needs version ${gameVersion} of ${id} as it was when the match was played.`,
  ];
}

function describe({
  replay: { matchId, game, mode, seats, entries, result, ratings },
  fingerprint,
}: Verified): string {
  const players = seats.map(({ name }, seat) => {
    const rating = ratings?.[seat];
    return `${name} ${result.verdicts?.[seat] ?? 'VOID'}${rating ? ` (${rating.before} to ${rating.after})` : ''}`;
  });
  const reason = result.reason ? `; ${result.reason}` : '';
  const standing = mode === 'reported' ? 'REPORTED by an outside referee, not verified' : 'OK';
  return `${standing}  ${matchId}: ${game}, ${entries.length} entries\n    ${players.join(', ')}${reason}\n    signed by ${fingerprint}`;
}
