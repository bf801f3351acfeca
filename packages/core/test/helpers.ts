import { firstFlowedLine, IOCTLS, Machine, Picture, readLines } from '../src/index.ts';

export const bytesOf = (text) => Uint8Array.from(Buffer.from(text, 'latin1'));
export const shorts = (...values) => new Uint8Array(Uint16Array.from(values).buffer);
export const ints = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
export const concat = (...parts) => Uint8Array.from(parts.flatMap((part) => [...part]));

/** A machine of a size such as `5x2`, its first console, and what that has sent to its program. */
export function boot(size = '80x25', options = {}) {
  const [cols, rows] = size.split('x').map(Number);
  const machine = new Machine({ cols, rows, ...options });
  const vc = machine.console(1);
  const sent = [];
  vc.onInput((bytes) => sent.push(...bytes));
  return {
    machine,
    vc,
    /** Takes what has been sent so far. */
    input: () => Buffer.from(sent.splice(0)).toString(),
    ioctl: (name, arg, pid) => vc.ioctl(IOCTLS[name], arg, pid),
    /** Holds down all the keys, and lets go of them. A key is a keycode, or a keycode and a character. */
    press(...keys) {
      const chord = keys.map((key) => [key].flat());
      chord.forEach(([keycode, character]) => machine.key(keycode, 1, character));
      chord.reverse().forEach(([keycode]) => machine.key(keycode, 0));
    },
    events(name) {
      const seen = [];
      machine.on(name, (...args) => seen.push(args));
      return seen;
    },
  };
}

export function screenAfter(size, output, options) {
  const { vc } = boot(size, options);
  vc.write(output);
  return vc.text();
}

export function history({ tty }) {
  const { grid } = tty.screen;
  const first = firstFlowedLine(grid);
  return readLines(tty, first, new Picture(grid.cols, grid.topLine - first)).text();
}

/** The fast path runs only where the dialect says that text is plain. */
export function withoutFastPath(machine) {
  Object.defineProperty(machine.driver, 'rules', { value: { ...machine.driver.rules, isPlain: () => false } });
  return machine;
}
