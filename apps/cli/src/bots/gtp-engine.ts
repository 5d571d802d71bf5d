import { UserError } from '@agent-arena/core/input';
import type { ViewOf } from '@agent-arena/games';
import type { AnyTurn, LoadedBot } from './bot-file.ts';
import type { EngineProcess } from './engine-process.ts';
import { Resignation, startEngine, type EngineOptions, type Mover } from './engine.ts';

type GoView = ViewOf<'go'>;

const OPTIONAL = ['time_settings', 'time_left', 'kgs-genmove_cleanup', 'restricted_genmove'] as const;
type Optional = (typeof OPTIONAL)[number];

/** GNU Go reads at most 1,000 characters of a line. */
const MOST_POINTS = 240;

const colourAt = (ply: number): string => (ply % 2 === 0 ? 'black' : 'white');

/** A Go engine that speaks the Go Text Protocol. */
export function gtpEngine(command: string, options: EngineOptions): Promise<LoadedBot> {
  const greet = (engine: EngineProcess): Promise<Mover> => new GtpSession(engine, options).greet();
  const fallback = ({ view }: AnyTurn): string => waitingMove(view as GoView);
  return startEngine(command, { name: 'GTP', greet, fallback }, options);
}

class GtpSession {
  readonly #known = new Set<Optional>();
  #matchId: string | undefined;
  /** The moves on the engine's board, its own unplayed suggestions included. */
  #played: string[] = [];

  constructor(
    private readonly engine: EngineProcess,
    private readonly options: EngineOptions,
  ) {}

  async greet(): Promise<Mover> {
    await this.#ask('protocol_version');
    for (const name of OPTIONAL) {
      if ((await this.#try(`known_command ${name}`)).text === 'true') this.#known.add(name);
    }
    return (turn, thinkMs) => this.#move(turn, thinkMs);
  }

  async #move(turn: AnyTurn, thinkMs: number): Promise<string> {
    const { legal, moves } = turn.view as GoView;
    const colour = colourAt(moves.length);
    // GTP counts whole seconds, and zero would mean no limit.
    const seconds = Math.max(1, Math.floor(thinkMs / 1000));
    const generate = async (command: string): Promise<string> => {
      turn.signal.throwIfAborted();
      await this.#catchUp(turn, seconds);
      if (this.#known.has('time_left')) await this.#try(`time_left ${colour} ${seconds} 1`);
      const answer = (await this.#ask(command)).toUpperCase();
      if (answer === 'RESIGN') throw new Resignation();
      const move = answer === 'PASS' ? 'pass' : answer;
      this.#played.push(move);
      return move;
    };

    let move = await generate(`genmove ${colour}`);
    // The board is scored as it stands, so dead stones have to be taken before passing.
    if (move === 'pass' && this.#known.has('kgs-genmove_cleanup')) {
      move = await generate(`kgs-genmove_cleanup ${colour}`);
    }
    if (legal.includes(move)) return move;

    // Many engines know only simple ko, or allow suicide.
    const points = legal.filter((point) => point !== 'pass');
    let other = move;
    if (this.#known.has('restricted_genmove') && points.length > 0) {
      other = await generate(`restricted_genmove ${colour} ${points.slice(0, MOST_POINTS).join(' ')}`);
    }
    if (!legal.includes(other)) other = waitingMove(turn.view as GoView);
    this.options.warn(`${this.engine.program} chose ${move}, which is not legal here. Playing ${other}.`);
    return other;
  }

  /** Sends only the new moves where it can, so that the engine keeps its search tree. */
  async #catchUp({ matchId, view }: AnyTurn, seconds: number): Promise<void> {
    const { board, komi, moves } = view as GoView;
    if (matchId !== this.#matchId || this.#played.some((move, ply) => move !== moves[ply])) {
      await this.#ask(`boardsize ${board.length}`);
      await this.#ask('clear_board');
      await this.#ask(`komi ${komi}`);
      if (this.#known.has('time_settings')) await this.#try(`time_settings 0 ${seconds} 1`);
      this.#matchId = matchId;
      this.#played = [];
    }
    for (const move of moves.slice(this.#played.length)) {
      await this.#ask(`play ${colourAt(this.#played.length)} ${move}`);
      this.#played.push(move);
    }
  }

  async #ask(command: string): Promise<string> {
    const { ok, text } = await this.#try(command);
    if (!ok) throw new UserError(`The engine ${this.engine.program} refused "${command}": ${text}`);
    return text;
  }

  async #try(command: string): Promise<{ ok: boolean; text: string }> {
    this.engine.send(command);
    const [, sign, text = ''] = await this.engine.expect(/^([=?])(?:\s+(.*))?$/);
    return { ok: sign === '=', text };
  }
}

const COLUMNS = 'ABCDEFGHJKLMNOPQRST';

/** A legal Go move that fills no eye of its own. A pass would let the opponent end the game as it stands. */
export function waitingMove({ board, legal, moves }: ViewOf<'go'>): string {
  const own = moves.length % 2 === 0 ? 'X' : 'O';
  const fillsNoEye = (point: string): boolean => {
    const [row, column] = [board.length - Number(point.slice(1)), COLUMNS.indexOf(point.charAt(0))];
    const around = [
      board[row - 1]?.[column],
      board[row + 1]?.[column],
      board[row]?.[column - 1],
      board[row]?.[column + 1],
    ];
    return around.some((mark) => mark !== undefined && mark !== own);
  };
  return legal.find((move) => move !== 'pass' && fillsNoEye(move)) ?? 'pass';
}
