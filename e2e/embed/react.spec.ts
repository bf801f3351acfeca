import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { DEMO_CAST, example, expect, expectRows, html, survivors, test } from './site.ts';

const APP = {
  'package.json': '{ "type": "module" }',
  'index.html': html('<div id="app"></div><script type="module" src="./main.tsx"></script>'),
  'example.tsx': example('React'),
  'main.tsx': `import { StrictMode, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    import 'tty1/element';
    import type { ConsoleEvents, Playback } from 'tty1/element';
    import { LinuxConsole } from 'tty1/react';
    import { Example } from './example.tsx';

    function App() {
      const [step, setStep] = useState(0);
      const [events, setEvents] = useState<Record<string, unknown>>({});
      const note = (name: string) => (value: unknown = true) => setEvents((old) => ({ ...old, [name]: value }));
      return <>
        <button onClick={() => setStep(step + 1)}>Next</button>
        <output>{JSON.stringify(events)}</output>
        {step === 0 && <Example />}
        {(step === 1 || step === 2) && <LinuxConsole
          source={{ file: 'data:,%1b]2;Title%07%07abcdef' }} dialect="xterm" bell="off" size={{ cols: 3 * step, rows: 2 }}
          onBell={note('bell')} onTitle={note('title')} onResize={note('size')} />}
        {step === 3 && <LinuxConsole
          source={{ file: 'demo.cast' }} display="framebuffer" poster="npt:0" startAt={2} loop markers={[[1, 'Two']]} />}
      </>;
    }
    createRoot(document.getElementById('app')!).render(<StrictMode><App /></StrictMode>);

    export function onlyForTheCompiler(element = document.createElement('tty1-console')) {
      element.addEventListener('resize', ({ detail }) => detail.cols.toFixed());
      element.addEventListener('click', ({ clientX }) => element.seek(clientX));
      const follow = ({ detail }: CustomEvent<ConsoleEvents['playback']>): Playback => detail;
      element.addEventListener('playback', follow);
      element.removeEventListener('playback', follow);
      void <tty1-console src="a.cast" speed="2" loop start-at="5" className="a" onplayback={follow} ref={(own) => own?.play()} />;
      // @ts-expect-error
      void <tty1-console dialect="vt52" />;
      // @ts-expect-error
      element.dialect = 'vt52';
      // @ts-expect-error
      return <LinuxConsole size="80x25" />;
    }`,
  'server.js': `import { createElement } from 'react';
    import { renderToString } from 'react-dom/server';
    import 'tty1/element';
    import { LinuxConsole } from 'tty1/react';
    import { createRequire } from 'node:module';
    for (const name of ['package.json', 'ttyd.html']) createRequire(import.meta.url).resolve('tty1/' + name);
    console.log(renderToString(createElement(LinuxConsole, { className: 'console' })));`,
};

let project: string;
const run = async (file, args, env = {}) =>
  (await promisify(execFile)(file, args, { cwd: project, env: { ...process.env, ...env } })).stdout.trim();
const node = (script, args = [], env = {}) => run(process.execPath, [script, ...args], env);

test.describe.configure({ mode: 'default' });
test.afterAll(() => rmSync(project, { recursive: true, force: true }));

// The project gets the tarball's files and React, and none of this workspace's packages.
test.beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), 'tty1-app-'));
  // Packing in place would rebuild dist under the other tests.
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const path of manifest.files) cpSync(path, join(project, 'copy', path), { recursive: true });
  writeFileSync(join(project, 'copy/package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = await run('npm', ['pack', '--silent', './copy']);
  for (const folder of ['tty1', '@types']) mkdirSync(join(project, 'node_modules', folder), { recursive: true });
  await run('tar', ['-xzf', tarball, '-C', 'node_modules/tty1', '--strip-components=1']);
  for (const name of ['react', 'react-dom', '@types/react', '@types/react-dom']) {
    symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name));
  }
  for (const [name, text] of Object.entries(APP)) writeFileSync(join(project, name), text);
});

test('an app built from the tarball runs the example under StrictMode, and cleans up', async ({ page, site }) => {
  // Only React's development build mounts twice.
  await node(resolve('node_modules/vite/bin/vite.js'), ['build'], { NODE_ENV: 'development' });
  await page.goto(await site({ 'demo.cast': DEMO_CAST }, { folder: join(project, 'dist') }));
  const [echo, recording] = await Promise.all([0, 1].map((at) => page.locator('#app > div').nth(at)));
  await expectRows(echo, ['Type something:']);
  await echo.click();
  await page.keyboard.type('hi');
  await expectRows(echo, ['Type something: hi']);
  await expectRows(recording, ['one', 'two', 'three']);
  await recording.getByLabel('Position').fill('1.5');
  await expectRows(recording, ['one', 'two']);
  await expect.poll(() => page.workers().length).toBe(2);

  await page.evaluate("refs = [...document.querySelectorAll('canvas')].map((canvas) => new WeakRef(canvas))");
  await page.getByText('Next').click();
  await expectRows(echo, ['abc', 'def']);
  await page.getByText('Next').click();
  await expectRows(echo, ['abcdef']);
  expect(JSON.parse(await page.locator('output').innerText())).toEqual({
    bell: true,
    title: 'Title',
    size: { cols: 6, rows: 2 },
  });
  await page.getByText('Next').click();
  await expectRows(echo, ['one']);
  await expect(echo.getByText('0:02 / 0:02')).toBeVisible();
  await expect(echo.locator('canvas')).toHaveAttribute('width', String(30 * 8));
  await echo.getByTitle('0:01 Two').click();
  await expectRows(echo, ['one', 'two']);
  await page.getByText('Next').click();
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(page.locator('canvas')).toHaveCount(0);
  await expect.poll(() => survivors(page)).toBe(0);
});

test('both modules import on a server, and their types are whole', async () => {
  expect(await node('server.js')).toBe('<div class="console"></div>');
  const flags =
    '--strict --noEmit --skipDefaultLibCheck --jsx react-jsx --module nodenext --allowImportingTsExtensions';
  const faults = await node(resolve('node_modules/typescript/bin/tsc'), [...flags.split(' '), 'main.tsx']).catch(
    ({ stdout }) => stdout,
  );
  expect(faults).toBe('');
});
