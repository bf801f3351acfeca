import { randomUUID } from 'node:crypto';
import { displayAfter, isSameSize, type Font } from '@tty1/core';
import type { Getty, LiveMachine } from '@tty1/host';
import { CLOSE, encodeServerPacket, MAX_WAITING_INPUT_BYTES } from '@tty1/protocol';
import type { Intent, ServerMessage, Size } from '@tty1/protocol';
import { Feed } from './feed.ts';
import type { Hello, Viewer } from './viewer.ts';

/** How long a tab may be away and still have what was typed into it delivered. */
const RESUME_MILLISECONDS = 30_000;
const MAX_ABSENT_TABS = 1000;
const SERVER_NAME = randomUUID();

/** A client that may type, across its connections. */
interface Tab {
  viewer?: Viewer;
  leftAt: number;
  /** Its intents so far. */
  received: number;
  size?: Size;
}

const sizeOf = ({ cols, rows, pixels }: Size): Size => ({ cols, rows, pixels });

/** One machine and those who are looking at it. */
export class Room {
  readonly live: LiveMachine;
  readonly viewers = new Set<Viewer>();
  private readonly names = { server: SERVER_NAME, machine: randomUUID() };
  private readonly getty: Getty;
  private readonly feed: Feed;
  private readonly tabs = new Map<string, Tab>();
  /** The last of these sets the size: the tab that most recently opened, changed its size or was typed into. */
  private byRecentUse: Tab[] = [];
  /** The last size that a tab set. While that stands, a program may choose another. */
  private size?: Size;

  constructor(live: LiveMachine, getty: Getty) {
    this.live = live;
    this.getty = getty;
    this.feed = new Feed(live, () =>
      [...getty.exitCodes].map(([number, exitCode]) => ({ type: 'program', console: number, exitCode })),
    );
    getty.on('program', (number, exitCode) => this.feed.publish({ type: 'program', console: number, exitCode }));
  }

  join(viewer: Viewer, { client, size }: Hello): void {
    const tell = (message: ServerMessage): void => viewer.send(encodeServerPacket([message]));
    this.forgetAbsentTabs();
    const known = viewer.readOnly ? undefined : this.tabs.get(client);
    const { font, driver } = this.live.machine;
    const fits = size && (driver.display.hasFontPerConsole || size.fontHeight === font.height);
    const tab = known ?? { leftAt: 0, received: 0, size: fits ? sizeOf(size) : undefined };
    this.viewers.add(viewer);
    // What is still on its way through an older socket is about to be sent again.
    tab.viewer?.drop();
    tab.viewer = viewer;
    tell({ type: 'welcome', readOnly: viewer.readOnly, received: known?.received, ...this.names });
    viewer.on('beat', () => tell({ type: 'received', count: tab.received }));
    viewer.on('intent', (intent) => this.handle(tab, viewer, intent));
    viewer.on('gone', () => this.leave(tab, viewer));
    if (!viewer.readOnly) {
      this.tabs.set(client, tab);
      this.use(tab);
    }
    this.getty.visit();
    this.feed.add(viewer);
  }

  /** Sends everybody the last of the output, says goodbye, and ends the programs. */
  close(code: number, reason: string): Promise<void> {
    if (code === CLOSE.commandEnded) this.feed.finish();
    for (const viewer of this.viewers) {
      // A last count, so that the tab does not take keys that arrived for lost.
      viewer.emit('beat');
      viewer.close(code, reason);
    }
    return this.live.close();
  }

  private handle(tab: Tab, viewer: Viewer, intent: Intent): void {
    tab.received++;
    if (intent.type === 'resize') {
      tab.size = sizeOf(intent);
      this.size = undefined;
      return this.use(tab);
    }
    // The viewer has said why already, unless the display changed while the font was on its way.
    if (intent.type === 'font' && !this.takes(intent.font)) return;
    // Only programs make consoles.
    if ('console' in intent && !this.live.machine.find(intent.console)) return;
    if (intent.type === 'input') {
      this.use(tab);
      if (this.getty.takeInput(intent.console, intent.bytes)) return;
      if (this.live.waitingInput(intent.console) + intent.bytes.length > MAX_WAITING_INPUT_BYTES) {
        return viewer.close(
          CLOSE.overLimit,
          'The program has left 16 MiB of input unread. The rest was not delivered.',
        );
      }
    }
    this.live.apply(intent);
  }

  private takes(font: Font): boolean {
    try {
      displayAfter(this.live.machine.driver, font);
      return true;
    } catch {
      return false;
    }
  }

  private leave(tab: Tab, viewer: Viewer): void {
    this.viewers.delete(viewer);
    if (viewer.readOnly) return;
    tab.viewer = undefined;
    tab.leftAt = performance.now();
    if (this.byRecentUse.at(-1) === tab) this.live.apply({ type: 'shift', state: 0 });
    this.byRecentUse = this.byRecentUse.filter((other) => other !== tab);
    this.followSize();
  }

  private use(tab: Tab): void {
    if (this.byRecentUse.at(-1) !== tab) this.byRecentUse = [...this.byRecentUse.filter((other) => other !== tab), tab];
    this.followSize();
  }

  private followSize(): void {
    const size = this.byRecentUse.findLast((tab) => tab.size)?.size;
    if (!size || (this.size && isSameSize(size, this.size, this.live.machine.driver.display.hasFontPerConsole))) return;
    this.size = size;
    this.live.apply({ type: 'resize', ...size });
  }

  private forgetAbsentTabs(): void {
    for (const [client, { viewer, leftAt }] of this.tabs) {
      const isStale = performance.now() - leftAt > RESUME_MILLISECONDS;
      if (!viewer && (isStale || this.tabs.size > this.viewers.size + MAX_ABSENT_TABS)) this.tabs.delete(client);
    }
  }
}
