// Plays a case in the format of the recordings, and describes the outcome as they do.
import { outcomeOf } from '../../../e2e/kernel/cases.ts';
import { setFontOn } from '../../../e2e/kernel/fonts.ts';
import { IOCTLS, Machine } from '../src/index.ts';
import { bytesOf } from './helpers.ts';

export function play(
  { size: [cols, rows], steps, unicode, kernel = '6.12', display },
  write,
  prepare = (machine) => machine,
) {
  const machine = prepare(new Machine({ cols, rows, font: 'cp437', display, dialect: `linux-${kernel}` }));
  machine.console(1);
  const vc = machine.console(2);
  machine.activate(2);
  const input = [];
  const results = [];
  vc.onInput((bytes) => input.push(...bytes));
  for (const [kind, first, second] of steps) {
    if (kind === 'write') write(vc, bytesOf(first));
    if (kind === 'setfont') setFontOn(vc, first);
    if (kind === 'key') machine.key(first, second);
    if (kind === 'ioctl') results.push(request(vc, first, second));
  }
  return outcomeOf(vc.vcsa(), Uint8Array.from(input), results, unicode ? vc.vcsu() : undefined);
}

function request(vc, name, arg) {
  if (typeof arg === 'number') return [vc.ioctl(IOCTLS[name], arg)];
  const buffer = Buffer.from(arg, 'hex');
  return [vc.ioctl(IOCTLS[name], buffer), buffer.toString('hex')];
}
