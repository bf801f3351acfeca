// The bridge's files, when they are cleaned away or left behind.
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { whyMissing } from '../../../../scripts/system-tools.js';
import { COMMAND, openFolder, transcript } from '../../../../apps/server/test/dump.ts';

const lacksCompiler = process.platform !== 'linux' || whyMissing('gcc', 'libc6-dev') !== '';
/** Goes through the library, the socket and a screen file. Errors go to the transcript. */
const READ_SCREEN = 'head -c 2 /dev/vcs1 >&3 2>&3';

describe.skipIf(lacksCompiler).concurrent('a running shell', () => {
  test('goes on at once after the cache is cleaned', async () => {
    const script = `printf hi; for round in 1 2; do rm -rf "$XDG_CACHE_HOME" 2>/dev/null; ${READ_SCREEN}; done`;
    expect(await transcript(script, [], { env: { XDG_CACHE_HOME: openFolder() } })).toBe('hihi');
  });

  test.for([
    ['with a cache', {}],
    ['that also holds the library', { HOME: '/dev/null' }],
  ])('goes on at once after a temporary folder %s is cleaned, and leaves nothing there', async ([, env]) => {
    const TMPDIR = openFolder();
    const script = `printf hi; exec 4</dev/vcs1
      for round in 1 2; do rm -rf "$TMPDIR"/* 2>/dev/null; ${READ_SCREEN}; done
      printf '\\rho'; head -c 2 <&4 >&3; stat -c ' %a' "$TMPDIR"/* >&3`;
    expect(await transcript(script, [], { env: { TMPDIR, ...env } })).toBe('hihiho 700\n');
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test("that cannot see the server's descriptors gets the socket's file back", async () => {
    const script = `printf hi; unset TTY1_BRIDGE_HELD; rm "$TTY1_BRIDGE"
      for try in $(seq 400); do test -S "$TTY1_BRIDGE" || sleep 0.05; done; ${READ_SCREEN}`;
    expect(await transcript(script)).toBe('hi');
  });

  test('keeps out of a folder of the same name that is not private', async () => {
    const TMPDIR = openFolder();
    const script = `printf hi; cd "$TMPDIR"/*; chmod 777 .; rm socket; ${READ_SCREEN}; ls >&3`;
    expect(await transcript(script, [], { env: { TMPDIR } })).toBe('hi');
    expect(readdirSync(TMPDIR)).toHaveLength(1);
  });
});

test.skipIf(lacksCompiler)("a start removes a killed server's folder, and no other", async () => {
  const TMPDIR = openFolder();
  const inner = `${COMMAND.join(' ')} dump --`;
  const script = `${inner} sh -c 'cat /dev/vcs; echo $TTY1_BRIDGE >killed; kill -KILL $PPID'
    mkdir -m 700 "$TMPDIR/tty1-backup"; touch "$TMPDIR/tty1-backup/socket"
    test -S "$(cat killed)" && echo left >&3; live=$(stat -c %i "$TTY1_BRIDGE"); exec 4<"\${TTY1_BRIDGE%/*}"
    ${inner} true; test "$(stat -c %i /dev/fd/4/socket)" = "$live" && echo spared >&3`;
  expect(await transcript(script, [], { env: { TMPDIR } })).toBe('left\nspared\n');
  expect([readdirSync(TMPDIR), existsSync(`${TMPDIR}/tty1-backup/socket`)]).toEqual([['tty1-backup'], true]);
});
