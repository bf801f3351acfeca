import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { errorCode, Failure, inheritedEnvironment, type LiveMachine } from '@tty1/host';

const MAX_LOAD_MILLISECONDS = 60_000;

/** Has the system's `loadkeys` load a keymap through the bridge. */
export async function loadKeymap(live: LiveMachine, name: string): Promise<void> {
  const failure = (cause: string): Failure => new Failure(`cannot load the keymap ${name}: ${cause}`);
  if (!live.extraEnvironment) throw failure('loadkeys needs the bridge, which needs Linux and a C compiler');
  const env = { ...inheritedEnvironment(), ...live.extraEnvironment(1, inheritedEnvironment()) };
  // Given a device, loadkeys tries no other, so it cannot fall back on this computer's own console.
  const args = ['--quiet', '--console', live.devicePath(1), '--', name];
  try {
    const loading = promisify(execFile)('loadkeys', args, { env, timeout: MAX_LOAD_MILLISECONDS });
    loading.child.stdin?.end();
    await loading;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') throw failure('loadkeys was not found; it is in the package kbd');
    const { stderr, message } = error as Error & { stderr?: string };
    throw failure((stderr || message).trim().replaceAll('\n', '; '));
  }
}
