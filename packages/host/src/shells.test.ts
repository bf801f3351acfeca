// Real line editors, which draw their input again when the window changes.
import { Machine } from '@tty1/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { whyMissing } from '../../../scripts/system-tools.js';
import { history } from '../../core/test/helpers.ts';
import { until } from '../test/helpers.ts';
import { LiveMachine } from './live-machine.ts';

const LONG_PROMPT = '/a/folder/with/a/rather/long/name>';
const INPUT = `echo_${'0123456789'.repeat(5)}`;
const LEFT = '\x1b[D';

describe.each([
  ['bash', ['bash', '--norc', '--noprofile', '+o', 'history'], ''],
  ['zsh', ['zsh', '-f', '+o', 'promptsp'], whyMissing('zsh')],
])('%s', (_, command, reason) => {
  test.skipIf(reason).each([
    ['a short prompt at the top', 0, '$', '', 0],
    ['a prompt that wraps, at the top', 0, LONG_PROMPT, '', 0],
    ['input that wraps, at the bottom', 20, '$', INPUT, 0],
    ['the cursor inside that input', 20, LONG_PROMPT, INPUT, 45],
    ['a prompt of two lines', 20, `${LONG_PROMPT}\n$`, INPUT, 0],
  ])('shows once %s', async (_, count, prompt, input, back) => {
    const live = new LiveMachine(new Machine({ cols: 40, rows: 12, dialect: 'linux-7.3' }));
    onTestFinished(() => live.close());
    live.spawn(1, ['sh', '-c', `seq ${count}; PS1='${prompt}' exec "$@"`, 'sh', ...command], {});
    const vc = live.machine.active;
    const output = Array.from({ length: count }, (_, index) => index + 1).join('');
    let expected = output + prompt.replace('\n', '');
    const text = () => [...history(vc), ...vc.text()].join('');
    const settles = () => until(() => text() === expected && !vc.tty.screen.redraw, text);
    const type = (keys) => live.apply({ type: 'input', console: 1, bytes: Buffer.from(keys) });
    await settles();
    type(input + LEFT.repeat(back));

    expected += input;
    for (const [cols, rows] of [
      [23, 12],
      [100, 9],
      [17, 14],
      [18, 14],
      [60, 20],
      [40, 12],
    ]) {
      // A letter that appears in its place shows that the shell has caught up, and knows where the cursor is.
      const at = expected.length - back;
      expected = `${expected.slice(0, at)}x${expected.slice(at)}`;
      type('x');
      await settles();
      live.apply({ type: 'resize', cols, rows });
      await settles();
    }
    expect(text()).toBe(expected);
  });
});
