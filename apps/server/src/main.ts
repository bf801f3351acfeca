import { Failure, requireCommand } from '@tty1/host';

interface Command {
  /** Resolves to the exit status. Throws a `Failure` for a fault that the user can mend. */
  run(args: string[]): Promise<number>;
}

/** Loaded on demand, so that each starts as fast as it can. */
const SUBCOMMANDS: Record<string, () => Promise<Command>> = {
  check: () => (isProgram('check') ? serveProgramNamedCheck() : import('./check/check.ts')),
  dump: () => import('./dump/dump.ts'),
  explain: () => import('./explain/explain.ts'),
};

const serve = (): Promise<Command> => import('./cli/serve.ts');

function isProgram(name: string): boolean {
  try {
    requireCommand(name);
    return true;
  } catch {
    return false;
  }
}

/** `tty1 check` served such a program before it was a subcommand. */
async function serveProgramNamedCheck(): Promise<Command> {
  console.error('tty1: serving the program named check; to use the subcommand, take its folder off the PATH');
  const { run } = await serve();
  return { run: (args) => run(['check', ...args]) };
}

async function main(args: string[]): Promise<number> {
  try {
    if (Object.hasOwn(SUBCOMMANDS, args[0])) return await (await SUBCOMMANDS[args[0]]()).run(args.slice(1));
    return await (await serve()).run(args);
  } catch (error) {
    // The stack of a failing system call tells the user nothing.
    if (!(error instanceof Failure || (error as NodeJS.ErrnoException).syscall)) throw error;
    console.error(`tty1: ${(error as Error).message}`);
    return error instanceof Failure ? error.exitCode : 1;
  }
}

process.exitCode = await main(process.argv.slice(2));
