import { whyMissing } from '../../scripts/system-tools.js';
import { expect, test } from '../fixtures.ts';
import { Terminal } from '../terminal.ts';

const missing = whyMissing('gcc', 'libc6-dev', 'mc', 'vim');
test.skip(Boolean(missing), missing);

test("a click opens mc's menu, the wheel moves its bar, and a double click enters a folder", async ({
  page,
  terminal,
}) => {
  await terminal.run('mkdir a b c d e f; mc --nosubshell');
  await terminal.expectRow(/10Quit/);
  await page.mouse.move(...(await terminal.placeOf('/e ')));
  await page.mouse.wheel(0, 100);
  // The line below the list names the entry under the bar.
  await expect.poll(async () => (await terminal.rows()).filter((row) => /^.\/a /.test(row))).toHaveLength(2);
  await page.mouse.dblclick(...(await terminal.placeOf('/e ')));
  await terminal.expectRow(/\/e ─/);
  await page.mouse.click(...(await terminal.placeOf('Command')));
  await terminal.expectRow(/Directory tree/);
});

test("a click moves vim's cursor and a drag selects there, but not with Shift", async ({ page, terminal }) => {
  await terminal.run("seq 1001 1009 >file; vim -u NONE -i NONE -N -n --cmd 'set mouse=a ruler' file");
  await terminal.expectRow(/1,1 +All/);
  await page.mouse.click(...(await terminal.point(2, 4)));
  await terminal.expectRow(/5,3 +All/);

  await page.keyboard.down('Shift');
  await terminal.drag([0, 7], [3, 7]);
  await page.keyboard.up('Shift');
  await expect.poll(async () => (await terminal.colours(0, 7))[0]).not.toBe('000000');
  await terminal.expectRow(/5,3 +All/);

  await terminal.drag([0, 1], [1, 2]);
  await terminal.expectRow(/VISUAL.* 3,2 +All/);
});

test('with --tty-names, Ctrl+O in mc shows what was on the screen before', async ({ page, serve }) => {
  const terminal = new Terminal(page);
  await terminal.open((await serve(['--tty-names'])).url);
  await terminal.run('tty; mc --nosubshell');
  await terminal.expectRow(/10Quit/);
  await page.keyboard.press('Control+o');
  await terminal.expectRow('/dev/tty1');
});
