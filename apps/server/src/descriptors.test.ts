import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Tab } from '../test/clients.ts';
import { launchBy, openFolder } from '../test/confined.ts';
import { until } from '../../../packages/host/test/helpers.ts';
import { socketUrl } from '../test/serve.ts';

/** Node and the PTY binding both stop looking for open descriptors at the first gap after 15. */
const WITH_INHERITED = 'exec "$@" 7</dev/null 200</dev/null';
/** The highest that a shell has open at first is the folder that it is listing. */
const LIST = 'cd /proc/$$/fd; echo holds *';
const CLEAN = 'holds 0 1 2 3';

test.each([
  ['with the bridge', [], {}],
  ['without the bridge', ['--no-bridge'], {}],
  ['without a compiler', [], { CC: '/no/such', XDG_CACHE_HOME: '/no/such' }],
])("a newcomer's program holds nobody's descriptors, and has a terminal and signals, %s", async (_, flags, env) => {
  const script = `${LIST}; grep SigIgn /proc/self/status >/dev/tty; exec cat`;
  const { url } = launchBy(WITH_INHERITED, ['--separate', ...flags, 'sh', '-c', script], env);
  const address = socketUrl(await url());
  const tabs: Tab[] = [];
  for (let user = 0; user < 6; user++) {
    const tab = new Tab(address);
    await tab.sees(/SigIgn:\s+0{16}/);
    expect(tab.text.split('\n')[0]).toBe(CLEAN);
    // A socket that closes leaves a gap below the masters.
    if (tabs.push(tab) === 4) for (const early of tabs) early.backend.close();
  }
});

test('nor do locale, the compiler or the opener of browsers', async () => {
  const folder = openFolder();
  const tools = ['locale', 'cc', 'opener'];
  for (const name of tools) {
    const real = name === 'opener' ? 'true' : `PATH='${process.env.PATH}' exec ${name} "$@"`;
    const note = `sh -c '${LIST}' >>"$0.part" && cp "$0.part" "$0.new" && mv "$0.new" "$0.log"`;
    writeFileSync(join(folder, name), `#!/bin/sh\n${note}\n${real}\n`, { mode: 0o755 });
  }
  const env = {
    PATH: `${folder}:${process.env.PATH}`,
    BROWSER: 'opener',
    LC_ALL: 'C.UTF-8',
    npm_package_name: '',
    XDG_CACHE_HOME: folder,
  };
  // Opening a console that has no program makes another PTY.
  const { url } = launchBy(WITH_INHERITED, ['--browser', 'sh', '-c', 'true </dev/tty9 && echo opened; exec cat'], env);
  await new Tab(socketUrl(await url())).sees('opened');
  for (const log of tools.map((name) => join(folder, `${name}.log`))) {
    await until(
      () => existsSync(log),
      () => log,
    );
    expect(new Set(readFileSync(log, 'utf8').trim().split('\n')), log).toEqual(new Set([CLEAN]));
  }
});
