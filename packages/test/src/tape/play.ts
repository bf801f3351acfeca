import { inheritedEnvironment, Failure, requireCommand, workingDirectory } from '@tty1/host';
import type { Session, StartOptions } from '../session.ts';
import { pause, settle, waitUntil } from '../waiting.ts';
import type { TapeStep, Tape } from './tape.ts';

/** Tapes wait for VHS's prompt, and should not depend on anybody's settings or add to their history. */
const PROMPT = { PS1: '> ', PROMPT: '> ', PROMPT_COMMAND: undefined, ENV: undefined };
const SHELL_ARGUMENTS = new Map([
  ['bash', ['--noprofile', '--norc', '+o', 'history']],
  ['zsh', ['--no-rcs']],
  ['fish', ['--no-config', '--private', '-C', 'set fish_greeting; function fish_prompt; printf "> "; end']],
]);

/** What the steps that are about pictures do. They are passed over if there is none. */
export interface Camera {
  show(isShown: boolean): void;
  screenshot(path: string): Promise<unknown>;
}

/** Starts the command, or with none a shell, in the tape's environment. Fails first if a `Require` is not met. */
export function startTape(
  session: Session,
  tape: Tape,
  command: string[],
  { cwd, env: given }: StartOptions = {},
): void {
  const env: NodeJS.ProcessEnv = { ...(command.length === 0 && PROMPT), ...given, ...tape.env };
  const whyMissing = (name: string): Failure | void => {
    try {
      requireCommand(name, workingDirectory(cwd), { ...inheritedEnvironment(), ...env }.PATH);
    } catch (error) {
      return error as Failure;
    }
  };
  for (const { command: name, place } of tape.required) {
    const failure = whyMissing(name);
    if (failure) throw at(place, failure);
  }
  const shell = tape.shell ?? (whyMissing('bash') ? 'sh' : 'bash');
  session.start(command.length > 0 ? command : [shell, ...(SHELL_ARGUMENTS.get(shell) ?? [])], { cwd, env });
}

/**
 * Plays the steps once the program has drawn its first screen, and resolves when it has answered the last. Keys and
 * sleeps after its end are passed over. A `Wait` that is not met is a `Failure`, which shows the screen.
 */
export async function playTape(session: Session, { steps }: Tape, camera?: Camera): Promise<void> {
  await settle(session);
  camera?.show(steps[0]?.type !== 'hide');
  for (const step of steps) {
    if (session.isClosed) return;
    try {
      await perform(session, step, camera);
    } catch (error) {
      throw error instanceof Failure ? at(step.place, error) : error;
    }
  }
  await settle(session);
}

async function perform(session: Session, step: TapeStep, camera?: Camera): Promise<void> {
  switch (step.type) {
    case 'press':
      return pressEach(session, Array(step.count).fill(step.key), step.delay);
    case 'type':
      return pressEach(session, step.text, step.delay);
    case 'paste':
      return session.paste(step.text);
    case 'sleep':
      return pause(session, step.duration);
    case 'wait':
      return wait(session, step);
  }
  if (!camera) return;
  // What the last keys bring about belongs before the cut, however slow the program is.
  await settle(session);
  if (step.type === 'screenshot') await camera.screenshot(step.path);
  else camera.show(step.type === 'show');
}

async function pressEach(session: Session, keys: Iterable<string>, delay: number): Promise<void> {
  for (const key of keys) {
    if (session.hasEnded) return;
    await session.press(key);
    await pause(session, delay);
  }
}

async function wait(session: Session, { scope, pattern, timeout }: Extract<TapeStep, { type: 'wait' }>): Promise<void> {
  const matches = (): boolean => {
    const { active } = session.machine;
    return pattern.test(scope === 'Line' ? active.text()[active.cursor.y] : active.text().join('\n'));
  };
  await waitUntil(session, matches, `${pattern} on the ${scope === 'Line' ? "cursor's line" : 'screen'}`, timeout);
}

function at(place: string, { message, exitCode }: Failure): Failure {
  return new Failure(`${place}: ${message}`, exitCode);
}
