// The real Linux console, as a device that cases can be played on.
import { setTimeout as sleep } from 'node:timers/promises';
import { IOCTLS } from '../../packages/core/src/index.ts';
import type { Device, Size } from './cases.ts';
import { psfOf } from './fonts.ts';
import { boot, type Hardware, type Qemu } from './qemu.ts';

const EBUSY = 16;
const EV_KEY = 1;
const INPUT_EVENT_BYTES = 24;
const [TIOCL_SETSEL, TIOCL_SELPOINTER, TIOCL_SELCLEAR] = [2, 3, 4];
const TIOCL_UNBLANKSCREEN = 4;
const KD_TEXT = 0;
const SETTLE_MILLISECONDS = 30;
const MAX_RELEASE_TRIES = 500;

export class Reference {
  readonly qemu: Qemu;
  private readonly tty1: number;
  private readonly keyboard: number;
  private readonly hasFramebuffer: boolean;
  private tty2?: number;

  static async start(hardware: Hardware): Promise<Reference> {
    const qemu = await boot(hardware);
    await qemu.agent.shell('insmod /evdev.ko; until [ -e /dev/input/event0 ]; do sleep 0.05; done');
    const [tty1, keyboard] = [await qemu.agent.open('/dev/tty1'), await qemu.agent.open('/dev/input/event0')];
    return new Reference(qemu, tty1, keyboard, hardware.display === 'framebuffer');
  }

  private constructor(qemu: Qemu, tty1: number, keyboard: number, hasFramebuffer: boolean) {
    this.qemu = qemu;
    this.tty1 = tty1;
    this.keyboard = keyboard;
    this.hasFramebuffer = hasFramebuffer;
  }

  /** A newly allocated console 2 in front, with a raw line discipline. */
  async freshConsole([cols, rows]: Size): Promise<Device> {
    const { agent } = this.qemu;
    await this.releaseConsole();
    const size = new Uint8Array(Uint16Array.of(rows, cols, 0).buffer);
    let resized = await this.ioctl(IOCTLS.VT_RESIZE, size);
    const fd = (this.tty2 = await agent.open('/dev/tty2'));
    await agent.call('makeRaw', { fd });
    // On a framebuffer, a new console fills the display whatever the size of the others.
    if (this.hasFramebuffer) resized = await this.ioctl(IOCTLS.VT_RESIZE, size);
    if (resized < 0) throw new Error(`${cols}x${rows} does not fit the display`);
    await this.show(2);
    // The kernel keeps code points only once they have been asked for.
    await agent.readFile('/dev/vcsu2');
    return {
      write: (data) => agent.call('write', { fd, data }),
      key: (keycode, value) => agent.call('write', { fd: this.keyboard, data: keyEvents(keycode, value) }),
      ioctl: (request, arg) => agent.ioctl(fd, request, arg),
      setfont: async (shape) => {
        await this.upload('/tmp/font.psf', psfOf(shape));
        await this.setFont('/tmp/font.psf', shape.characters === undefined ? '-u none' : '');
      },
      settle: () => sleep(SETTLE_MILLISECONDS),
      input: async () => (await agent.call('read', { fd })).data,
      vcsa: () => agent.readFile('/dev/vcsa2'),
      vcsu: async () => new Uint32Array(Uint8Array.from(await agent.readFile('/dev/vcsu2')).buffer),
    };
  }

  /** Runs a shell script with console 2 as its terminal, and gives what it writes to descriptor 3. */
  async transcript(script: Uint8Array): Promise<Buffer> {
    const { agent } = this.qemu;
    await this.upload('/tmp/script', script);
    const onConsole = 'exec 3>&1 <>/dev/tty2 >&0 2>&0; stty sane; sh /tmp/script';
    return (await agent.shell(`cd /tmp; LANG=C.UTF-8 setsid sh -c '${onConsole}'`)).data;
  }

  async setFont(name: string, flags = ''): Promise<void> {
    const { result, data } = await this.qemu.agent.shell(
      `setfont -C /dev/tty2 ${flags} '${name.replaceAll("'", "'\\''")}' 2>&1`,
    );
    if (result !== 0) throw new Error(String(data).trim());
  }

  private async upload(path: string, data: Uint8Array): Promise<void> {
    const { agent } = this.qemu;
    await agent.shell(`: >${path}`);
    const fd = await agent.open(path);
    await agent.call('write', { fd, data });
    await agent.call('close', { fd });
  }

  private ioctl(request: number, arg: number | Uint8Array): Promise<number> {
    return this.qemu.agent.ioctl(this.tty1, request, arg);
  }

  private async show(number: number): Promise<void> {
    await this.ioctl(IOCTLS.VT_ACTIVATE, number);
    await this.ioctl(IOCTLS.VT_WAITACTIVE, number);
  }

  private async releaseConsole(): Promise<void> {
    if (this.tty2 !== undefined) {
      // No switch leaves a console that is in graphics mode.
      await this.qemu.agent.ioctl(this.tty2, IOCTLS.KDSETMODE, KD_TEXT);
      await this.qemu.agent.call('close', { fd: this.tty2 });
    }
    await this.ioctl(IOCTLS.TIOCLINUX, Uint8Array.of(TIOCL_UNBLANKSCREEN));
    await this.show(1);
    // The console that last held the selection stays busy, so console 1 takes the selection.
    for (const mode of [TIOCL_SELPOINTER, TIOCL_SELCLEAR]) {
      const selection = new Uint8Array(Uint16Array.of(1, 1, 1, 1, mode).buffer);
      await this.ioctl(IOCTLS.TIOCLINUX, Uint8Array.of(TIOCL_SETSEL, ...selection));
    }
    for (let tries = 0; (await this.ioctl(IOCTLS.VT_DISALLOCATE, 2)) === -EBUSY; tries++) {
      if (tries === MAX_RELEASE_TRIES) throw new Error('console 2 stays busy');
      await sleep(2);
    }
  }
}

/** One EV_KEY and then an EV_SYN, which is all zeros. */
function keyEvents(keycode: number, value: number): Buffer {
  const events = Buffer.alloc(2 * INPUT_EVENT_BYTES);
  events.writeUInt16LE(EV_KEY, 16);
  events.writeUInt16LE(keycode, 18);
  events.writeInt32LE(value, 20);
  return events;
}
