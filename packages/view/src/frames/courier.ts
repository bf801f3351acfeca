// Carries frames and reports from the worker to the page. After a key, Chrome may hold a worker's messages back until it
// has rendered, so that the echo misses that frame. It does not hold a BroadcastChannel's. That way is longer, copies
// everything and is closed to some pages, so it takes only a second copy, just after a key. The first to arrive counts.
import type { Report } from '../worker/reporter.ts';
import type { Frame } from './frame.ts';

/** Longer than Chrome takes to render. */
const HURRY_MILLISECONDS = 50;

export interface News {
  frame?: Frame;
  report?: Report;
}

function openChannel(name: string): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(name);
  } catch {
    // A browser may refuse a page that it allows no storage.
    return undefined;
  }
}

/** The worker's end. */
export class Courier {
  readonly #channel?: BroadcastChannel;
  #sent = 0;
  #hurriesUntil = 0;

  constructor(channelName: string) {
    this.#channel = openChannel(channelName);
  }

  hurry(): void {
    this.#hurriesUntil = performance.now() + HURRY_MILLISECONDS;
  }

  send(news: News, transfer: Transferable[] = []): void {
    const letter = { ...news, serial: this.#sent++ };
    const isHurried = performance.now() < this.#hurriesUntil;
    postMessage(letter, { transfer: isHurried ? [] : transfer });
    if (isHurried) this.#channel?.postMessage(letter);
  }
}

/** The page's end: it takes each piece of news once, and in order. Returns the name for the worker's `Courier`. */
export function receiveNews(worker: Worker, take: (news: News) => void, signal: AbortSignal): string {
  // Any page of this origin could listen, if it knew the name.
  const channelName = crypto.getRandomValues(new Uint32Array(4)).join();
  const channel = openChannel(channelName);
  let taken = 0;
  const receive = (event: Event): void => {
    const { data } = event as MessageEvent<News & { serial?: number }>;
    if (data.serial !== taken) return;
    taken++;
    take(data);
  };
  for (const source of [worker, channel]) source?.addEventListener('message', receive, { signal });
  signal.addEventListener('abort', () => channel?.close());
  return channelName;
}
