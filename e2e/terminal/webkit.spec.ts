import { expect, html } from '../embed/site.ts';
import { test, WHY_NO_WEBKIT } from '../webkit.ts';

const [ENTER, CTRL] = ['\ue007', '\ue009'];
const down = (value) => ({ type: 'keyDown', value });
const up = (value) => ({ type: 'keyUp', value });

test.skip(Boolean(WHY_NO_WEBKIT), WHY_NO_WEBKIT);

test("in Safari's engine, selecting copies, and a frame on another site logs in", async ({ webkit, serve, site }) => {
  const run = (script) => webkit('execute/sync', { script: `return ${script}`, args: [] });
  const rows = () => run("[...document.querySelectorAll('[data-screen] > *')].map((row) => row.textContent)");
  const expectRow = (row) => expect.poll(rows, { intervals: [25] }).toContain(row);
  const act = (type, actions) => webkit('actions', { actions: [{ id: type, type, actions }] });
  const type = (text) =>
    act(
      'key',
      [...text].flatMap((key) => [down(key), up(key)]),
    );

  const files = {};
  const otherSite = (await site(files)).replace('127.0.0.1', 'localhost');
  const { url } = await serve(['--allow-origin', otherSite]);
  files['index.html'] = html(`<iframe src="${url}" width="700" height="400"></iframe>`);
  await webkit('url', { url: otherSite });
  await webkit('frame', { id: 0 });
  await expectRow('$');

  await webkit('url', { url });
  await expectRow('$');
  await type(`clear; echo copied${ENTER}`);
  await expectRow('copied');
  const { left, top } = await run("document.querySelector('canvas').getBoundingClientRect().toJSON()");
  const moveTo = (column) => ({ type: 'pointerMove', x: Math.round(left + 9 * column + 4), y: Math.round(top + 8) });
  await act('pointer', [moveTo(0), { type: 'pointerDown', button: 0 }, moveTo(5), { type: 'pointerUp', button: 0 }]);

  await run("document.body.appendChild(Object.assign(document.createElement('input'), { id: 'elsewhere' })).focus()");
  // The copy ends a moment after the gesture. Until then, there is nothing to paste.
  const paste = async () => {
    await act('key', [down(CTRL), down('v'), up('v'), up(CTRL)]);
    return run('elsewhere.value');
  };
  await expect.poll(paste).toMatch(/^(copied)+$/);
});
