// The server's half of the bridge, which lets stock programs use the console's ioctls and devices.
import { constants } from 'node:os';
import { basename, join } from 'node:path';
import { MAX_CONSOLES } from '@tty1/core';
import { Gpm } from '../gpm/gpm.ts';
import type { LiveMachine } from '../live-machine.ts';
import { LIBRARY_PREFIX, MachineFolder, removeLeftovers, SOCKET_NAME } from './folder.ts';
import { bridgeLibrary, restoreLibrary, type Library } from './library.ts';
import { Listener, type Successor } from './listener.ts';
import { encodeReply, NO_TERMINAL, NOT_OURS, OPERATION, type BridgeRequest } from './messages.ts';
import { ScreenFiles, type ScreenKind } from './screen-files.ts';
import { SocketFile } from './socket-file.ts';
import { isSysName } from './sys-files.ts';

const { EAGAIN, EINVAL, EIO, ENOENT, ENXIO } = constants.errno;
/** How often to look whether a cleaner has removed our files. */
const RESTORE_MILLISECONDS = 1000;

export interface BridgeOptions {
  /** Tell programs that their terminal is /dev/ttyN. Outside the bridge, that name leads to the computer's console. */
  ttyNames?: boolean;
}

/** Gives a function that bridges a machine. If there can be no bridge, one line says why and that does nothing. */
export function prepareBridge(options: BridgeOptions = {}): (live: LiveMachine) => void {
  try {
    removeLeftovers();
    const library = bridgeLibrary(process.env);
    return (live) => void new Bridge(live, library, options);
  } catch (error) {
    console.error(`tty1: no bridge for setfont, loadkeys and chvt: ${(error as Error).message}`);
    return () => {};
  }
}

/** Serves one machine's programs until it closes. */
export class Bridge {
  private readonly live: LiveMachine;
  private readonly library: Library;
  private readonly options: BridgeOptions;
  private readonly folder = new MachineFolder();
  private readonly screens: ScreenFiles;
  private readonly gpm: Gpm;
  private readonly listener = new Listener((request, isRetry) => this.answer(request, isRetry));
  private readonly socket = new SocketFile(
    (connection) => this.listener.accept(connection),
    (error) => this.reportOutage(error),
  );
  private libraryPath?: string;
  private isOutageReported = false;

  constructor(live: LiveMachine, library: Library, options: BridgeOptions = {}) {
    this.options = options;
    this.live = live;
    this.library = library;
    this.screens = new ScreenFiles(live, this.folder);
    this.gpm = new Gpm(live);
    live.hasUnreadEvents = () => this.gpm.hasUnreadEvents;
    this.restoreFiles();
    const timer = setInterval(() => this.restoreFiles(), RESTORE_MILLISECONDS).unref();
    live.extraEnvironment = (_, env) => this.environment(env);
    live.on('change', () => live.afterChange(() => this.listener.retry()));
    live.on('exit', () => attempt('read what was written to /dev/vcs', () => this.screens.collectWrites()));
    live.on('close', () => {
      clearInterval(timer);
      live.extraEnvironment = undefined;
      // The folder comes last, since removing it takes a descriptor.
      for (const part of [this.listener, this.gpm, this.socket, this.screens])
        attempt('close a file', () => part.close());
      attempt('remove its folder', () => this.folder.remove());
    });
  }

  get socketPath(): string | undefined {
    return this.socket.path;
  }

  /** Makes whatever is missing, at the start or after a cleaner. */
  private restoreFiles(): void {
    const { cache, name } = this.library;
    const steps = [
      () => restoreLibrary(this.library, (this.libraryPath = join(cache ?? this.folder.ensure(), name))),
      () => this.socket.ensure(join(this.folder.ensure(), SOCKET_NAME)),
    ];
    let isWhole = true;
    for (const step of steps) {
      try {
        step();
      } catch (error) {
        isWhole = false;
        this.reportOutage(error as Error);
      }
    }
    if (isWhole && this.socket.isListening) this.isOutageReported = false;
  }

  /** Once, however often the timer tries again. */
  private reportOutage(error: Error): void {
    if (!this.isOutageReported) report('keep its socket and library in place', error);
    this.isOutageReported = true;
  }

  private environment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
    this.restoreFiles();
    if (!this.libraryPath) return {};
    // A tty1 that runs inside another has inherited that one's library.
    const others = (env.LD_PRELOAD ?? '').split(/[ :]/).filter((path) => !basename(path).startsWith(LIBRARY_PREFIX));
    return {
      TTY1_BRIDGE: this.socket.path,
      TTY1_BRIDGE_HELD: this.socket.heldPath,
      TTY1_TTY_NAMES: this.options.ttyNames ? '1' : undefined,
      LD_PRELOAD: [...others, this.libraryPath].filter(Boolean).join(':'),
      // Otherwise a program built with AddressSanitizer refuses to start after any preloaded library.
      ASAN_OPTIONS: ['verify_asan_link_order=0', env.ASAN_OPTIONS].filter(Boolean).join(':'),
    };
  }

  private answer(request: BridgeRequest, isRetry: boolean): Buffer | Successor | undefined {
    try {
      // What the program wrote before it asked comes first.
      if (!isRetry) this.live.drain();
      switch (request.operation) {
        case OPERATION.ioctlWithNumber:
          return this.ioctl(request, Number(BigInt.asUintN(32, request.value)));
        case OPERATION.ioctlWithBuffer:
          return this.ioctl(request, new Uint8Array(request.body));
        case OPERATION.openDevice:
        case OPERATION.findDevice:
          return this.locate(request);
        case OPERATION.syncMemory:
          return this.sync(request);
        case OPERATION.awaitUpdate:
          return this.awaitUpdate(request);
        case OPERATION.restoreFiles:
          this.restoreFiles();
          return encodeReply(request, 0);
        case OPERATION.identifyTerminal:
          return encodeReply(request, this.consoleOf(request) ?? NOT_OURS);
        case OPERATION.identifyMemory:
          return encodeReply(request, this.screens.minorOf(request.value) ?? NOT_OURS);
        case OPERATION.connectToGpm:
          return (socket) => {
            socket.write(encodeReply(request, 0));
            this.gpm.accept(socket, request.terminal === NO_TERMINAL || this.consoleOf(request) !== undefined);
          };
        default:
          return encodeReply(request, -EINVAL);
      }
    } catch (error) {
      // The system is out of PTYs, descriptors or disk. That is the caller's failure, not the server's.
      report('serve a program', error as Error);
      return encodeReply(request, -EIO);
    }
  }

  private consoleOf({ terminal }: BridgeRequest): number | undefined {
    return this.live.consoleAt(`/dev/pts/${terminal}`);
  }

  private ioctl(request: BridgeRequest, arg: number | Uint8Array): Buffer | undefined {
    const { number, pid } = request;
    const console = this.consoleOf(request);
    if (console === undefined) return encodeReply(request, NOT_OURS);
    // Viewers are not sent queries: dumpkeys makes thousands, and their buffers hold whatever was in the program's memory.
    const result = this.live.machine.driver.rules.ioctls[number]?.isQuery?.(arg)
      ? this.live.machine.console(console).ioctl(number, arg, pid)
      : this.live.apply({ type: 'ioctl', console, ioctl: number, arg, pid });
    const updated = typeof arg === 'number' ? request.body : arg;
    if (result !== -EAGAIN) return encodeReply(request, result, updated);
    // VT_WAITEVENT notes in its struct since when it has been waiting.
    request.body.set(updated);
    return undefined;
  }

  /** Answers whether the file may be written to, and fills the body, if there is one, with the serial of its update. */
  private sync(request: BridgeRequest): Buffer {
    this.screens.syncInode(request.value);
    const state = this.screens.stateOf(request.value);
    if (!state) return encodeReply(request, NOT_OURS);
    return encodeReply(request, state.refusal, new Uint8Array(Uint32Array.of(state.serial).buffer));
  }

  private awaitUpdate(request: BridgeRequest): Buffer | undefined {
    const state = this.screens.stateOf(request.value);
    if (state?.serial === request.number) return undefined;
    return encodeReply(request, !state || state.refusal === -ENXIO ? -ENXIO : 0);
  }

  /** Replaces the name of a device with the path that stands for it. */
  private locate(request: BridgeRequest): Buffer {
    const name = request.body.toString('latin1').split('\0')[0];
    const path = this.pathOf(name === 'console' ? 'tty0' : name, request.operation === OPERATION.openDevice);
    if (!path) return encodeReply(request, -ENOENT);
    const updated = Buffer.alloc(request.body.length);
    updated.write(path);
    return encodeReply(request, 0, updated);
  }

  private pathOf(name: string, opens: boolean): string | undefined {
    // To stat it is a socket, and like any socket it cannot be opened.
    if (name === 'gpmctl') return this.socket.path;
    if (isSysName(name)) return this.screens.pathOf(name);
    const [, kind, digits] = /^(tty|vcs[au]?)(0|[1-9]\d?)?$/.exec(name) ?? [];
    const number = Number(digits ?? 0);
    if (!kind || number > MAX_CONSOLES) return undefined;
    if (kind !== 'tty') return this.screens.pathOf(kind as ScreenKind, number);
    const console = number || this.live.machine.active.number;
    // To stat and access, one character device that anybody may use is as good as another.
    return opens ? this.live.devicePath(console) : (this.live.findDevice(console) ?? '/dev/null');
  }
}

function report(task: string, { message }: Error): void {
  console.error(`tty1: the bridge could not ${task}: ${message}`);
}

function attempt(task: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    report(task, error as Error);
  }
}
