import { EventEmitter } from 'node:events';
import { Machine } from '@tty1/core';
import { Getty, LiveMachine } from '@tty1/host';
import { CLOSE } from '@tty1/protocol';
import type { WebSocket } from 'ws';
import { Room } from './room.ts';
import { Viewer, type Hello } from './viewer.ts';

export const SHARED_ROOM = 'shared';
/** Long enough for a reload not to count as leaving. */
const LAST_CLIENT_GRACE_MILLISECONDS = 3000;
const TOO_MANY_CLIENTS = 'The server has as many clients as it allows. Close another tab.';

export interface LobbySettings {
  command: string[];
  cwd: string;
  machine: ConstructorParameters<typeof Machine>[0];
  maxClients: number;
  /** Nobody may type. */
  readOnly: boolean;
  /** Set if each user gets a machine. */
  separate?: { idleMilliseconds: number; maxMachines: number };
}

/** What a login allows. */
export interface Pass {
  /** Names the user's own room. A client that can keep no cookie has none, and gets a room for as long as it runs. */
  room?: string;
  /** Set if a password or a proxy has named the user. */
  user?: string;
  /** It comes from a read-only link. */
  isWatcher: boolean;
}

interface Events {
  /** A machine has been made, and runs nothing yet. */
  machine: [live: LiveMachine];
  /** The command on the shared machine's first console has ended. */
  commandEnded: [code: number];
  /** The last client has left and not come back. */
  deserted: [];
}

/** Leads each socket to its machine, and keeps the number of both within limits. */
export class Lobby extends EventEmitter<Events> {
  private readonly settings: LobbySettings;
  private readonly rooms = new Map<string, Room>();
  private readonly reapers = new Map<string, NodeJS.Timeout>();
  private readonly closings = new Set<Promise<void>>();
  private readonly viewers = new Map<Viewer, Pass>();
  private desertion?: NodeJS.Timeout;
  private isClosed = false;

  constructor(settings: LobbySettings) {
    super();
    this.settings = settings;
  }

  roomOf(pass: Pass): string | undefined {
    return this.settings.separate ? pass.room : SHARED_ROOM;
  }

  /** A sentence for the user, if there is no place for them. */
  refusal(pass: Pass): string | undefined {
    const isFull = this.viewers.size >= this.settings.maxClients;
    if (isFull && (pass.isWatcher || !this.newestWatcher())) return TOO_MANY_CLIENTS;
    return this.roomRefusal(pass, this.roomOf(pass));
  }

  admit(socket: WebSocket, pass: Pass): void {
    if (this.isClosed) return socket.terminate();
    // Otherwise a read-only link would be enough to lock its owner out.
    if (this.viewers.size >= this.settings.maxClients) this.newestWatcher()?.close(CLOSE.overLimit, TOO_MANY_CLIENTS);
    const viewer = new Viewer(socket, pass.isWatcher || this.settings.readOnly);
    this.viewers.set(viewer, pass);
    clearTimeout(this.desertion);
    viewer.on('hello', (hello) => this.seat(viewer, pass, hello));
    viewer.on('gone', () => {
      this.viewers.delete(viewer);
      if (this.viewers.size > 0 || this.isClosed) return;
      this.desertion = setTimeout(() => this.emit('deserted'), LAST_CLIENT_GRACE_MILLISECONDS);
    });
  }

  /** Resolves once every program is gone. */
  async close(code: number, reason: string): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.desertion);
    for (const name of this.rooms.keys()) this.closeRoom(name, code, reason);
    for (const viewer of this.viewers.keys()) viewer.close(code, reason);
    await Promise.all(this.closings);
  }

  private newestWatcher(): Viewer | undefined {
    return [...this.viewers].findLast(([, pass]) => pass.isWatcher)?.[0];
  }

  private roomRefusal(pass: Pass, name = ''): string | undefined {
    const { separate } = this.settings;
    if (!separate || this.rooms.has(name)) return undefined;
    if (pass.isWatcher) return 'The machine that this link shows is not running.';
    return this.rooms.size < separate.maxMachines ? undefined : 'The server has as many users as it allows. Try later.';
  }

  private seat(viewer: Viewer, pass: Pass, hello: Hello): void {
    const name = this.roomOf(pass) ?? `client ${hello.client}`;
    const refusal = this.roomRefusal(pass, name);
    if (refusal) return viewer.close(CLOSE.overLimit, refusal);
    const room = this.rooms.get(name) ?? this.openRoom(name, pass);
    room.join(viewer, hello);
    const { separate } = this.settings;
    if (!separate || pass.isWatcher) return;
    clearTimeout(this.reapers.get(name));
    viewer.on('gone', () => {
      const hasOwner = [...room.viewers].some((other) => !this.viewers.get(other)?.isWatcher);
      if (hasOwner || !this.rooms.has(name)) return;
      const reap = (): void => this.closeRoom(name, CLOSE.overLimit, 'This machine was stopped: its user had left.');
      this.reapers.set(name, setTimeout(reap, separate.idleMilliseconds));
    });
  }

  private openRoom(name: string, { user }: Pass): Room {
    const { machine, command, cwd, separate } = this.settings;
    const live = new LiveMachine(new Machine(machine));
    const getty = new Getty(live, command, { cwd, env: { TTY1_USER: separate && user } });
    const room = new Room(live, getty);
    this.rooms.set(name, room);
    this.emit('machine', live);
    getty.on('program', (number, code) => {
      if (name === SHARED_ROOM && number === 1 && code !== undefined) this.emit('commandEnded', code);
    });
    return room;
  }

  private closeRoom(name: string, code: number, reason: string): void {
    const room = this.rooms.get(name) as Room;
    this.rooms.delete(name);
    clearTimeout(this.reapers.get(name));
    this.reapers.delete(name);
    const closing = room.close(code, reason).then(() => void this.closings.delete(closing));
    this.closings.add(closing);
  }
}
