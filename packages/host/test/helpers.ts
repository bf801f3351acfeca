import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

const PATIENCE_MILLISECONDS = 45_000;

/** Polls until `check` gives something truthy. Unlike `vi.waitFor`, it leaves fake timers alone. */
export async function until<T>(check: () => T | Promise<T>, describe = () => String(check)): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline; await sleep(5)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${describe()}`);
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tty1-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A zombie counts as dead: a container may have nobody to reap it. */
export function isAlive(pid: number): boolean {
  try {
    return /^[^Z]/.test(readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ')[1]);
  } catch {
    return false;
  }
}

export function selfSignedCertificate(folder = temporaryFolder()): { cert: string; key: string; ca: Buffer } {
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const names = 'subjectAltName=IP:127.0.0.1,DNS:console.test';
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=tty1 -addext ${names}`;
  execFileSync('openssl', [...args.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  return { cert, key, ca: readFileSync(cert) };
}
