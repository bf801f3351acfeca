/** A fault in what the user asked for. The command prints the message as one line, with no stack. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Logs one line about something that failed, but that is no reason to stop. */
export function logFault(what: string, error: unknown): void {
  console.error(`tty1: ${what}: ${String((error as Error | undefined)?.message ?? error).split('\n')[0]}`);
}

/** Runs `action`. If it throws, that costs one logged line, which starts with `what`. */
export function survive(what: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    logFault(what, error);
  }
}
