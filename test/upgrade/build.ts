import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Program, run, type Environment, type Json } from './harness.ts';

export const SDK = '@agent-arena/sdk';

/** A checkout that is installed and built, either a release or today's, used only as its users would use it. */
export class Build {
  constructor(readonly root: string) {}

  /** Starts the `arena` command. */
  command(args: string[], env?: Environment): Program {
    // Optimising the database's WebAssembly takes more CPU than a process this short gets back.
    return new Program(process.execPath, ['--liftoff-only', join(this.root, 'bin/arena.js'), ...args], {
      env,
    });
  }

  /** Starts one of the TypeScript examples. */
  example(name: string, args: string[], env: Environment): Program {
    return new Program(process.execPath, ['--import', 'tsx', join('examples', name), ...args], {
      cwd: this.root,
      env,
    });
  }

  /** The value of an expression in a process of its own, where packages resolve as they do in this checkout. */
  async evaluate(expression: string, ...nodeFlags: string[]): Promise<Json> {
    const script = `console.log(JSON.stringify(${expression}))`;
    const args = [...nodeFlags, '--input-type=module', '--eval', script];
    return JSON.parse(await run(process.execPath, args, { cwd: this.root }));
  }

  /** Node loads the SDK itself, because the test runner would resolve its imports in today's checkout. */
  async loadSdk(): Promise<Json> {
    const path = fileURLToPath(await this.evaluate(`import.meta.resolve('${SDK}')`));
    return createRequire(path)(path);
  }
}
