// Boots Debian's Linux in QEMU, with no network and no disk.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Agent } from './agent.ts';

const KERNELS = ['6.12', '7.3'];
/** What the kernel is told: VGA text, or a framebuffer of 1280×1024 pixels of 32 bits. */
const DISPLAYS: Record<string, string> = { vga: '', framebuffer: 'vga=0x345' };

export interface Hardware {
  kernel?: string;
  display?: string;
}

export interface Qemu {
  agent: Agent;
  photograph(path: string): Promise<void>;
  stop(): void;
}

export async function boot({ kernel = '6.12', display = 'vga' }: Hardware): Promise<Qemu> {
  if (!KERNELS.includes(kernel)) throw new Error(`--kernel must be ${KERNELS.join(' or ')}`);
  if (!Object.hasOwn(DISPLAYS, display)) throw new Error(`--display must be ${Object.keys(DISPLAYS).join(' or ')}`);
  const image = imageOf(kernel);
  const folder = mkdtempSync(join(tmpdir(), 'tty1-kernel-'));
  const servers = ['agent', 'monitor'].map((name) => createServer().listen(join(folder, name)));
  const args = [
    ...'-m 512 -nodefaults -vga std -display none -nic none -no-reboot'.split(' '),
    ...['-kernel', join(image, 'vmlinuz'), '-initrd', join(image, 'initrd')],
    ...['-append', `quiet loglevel=0 panic=-1 mitigations=off ${DISPLAYS[display]}`],
    ...['-device', 'virtio-serial-pci', '-chardev', `socket,id=agent,path=${folder}/agent`],
    ...['-device', 'virtserialport,chardev=agent', '-qmp', `unix:${folder}/monitor`],
  ];
  const child = spawn('qemu-system-x86_64', args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const stop = (): void => void (process.off('exit', stop), child.kill('SIGKILL'));
  process.once('exit', stop);
  try {
    const ended = once(child, 'exit').then(() => Promise.reject(new Error('QEMU did not start')));
    const connected = Promise.all(servers.map((server) => once(server, 'connection')));
    const [[agentSocket], [monitorSocket]] = await Promise.race([connected, ended]);
    const command = monitorOn(monitorSocket);
    const agent = await Agent.on(agentSocket.on('error', stop));
    await command('qmp_capabilities');
    child.on('exit', () => [agentSocket, monitorSocket].forEach((socket) => socket.destroy()));
    return { agent, photograph: (filename) => command('screendump', { filename, format: 'png' }), stop };
  } finally {
    for (const server of servers) server.close();
    rmSync(folder, { recursive: true });
  }
}

/** The folder of a kernel and its initial RAM disk, which are built on first use. */
function imageOf(kernel: string): string {
  const image = join(homedir(), '.cache', `linux-console-${kernel}`);
  if (existsSync(join(image, 'initrd'))) return image;
  console.error(`Building ${image}`);
  const { status } = spawnSync('e2e/kernel/build-image.sh', [kernel, image], { stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error(`the image of Linux ${kernel} could not be built`);
  return image;
}

/** Gives a function that runs a command of QEMU's machine protocol. */
function monitorOn(socket: Socket): (execute: string, args?: object) => Promise<void> {
  const lines = createInterface({ input: socket })[Symbol.asyncIterator]();
  return async (execute, args) => {
    socket.write(JSON.stringify({ execute, arguments: args }));
    // The greeting and events come on the same connection.
    for (let line; !(line = await lines.next()).done;) {
      const answer = JSON.parse(line.value);
      if (answer.error) throw new Error(answer.error.desc);
      if (answer.return) return;
    }
    throw new Error('the reference machine has stopped');
  };
}
