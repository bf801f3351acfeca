// Which of gpm's clients get an event.

/** The console of a default handler, which gets what the clients of any console pass on. */
export const ANY_CONSOLE = 0;
/** In `passes`: even an event that the client has taken goes on to a default handler. */
const HARD = 256;

export interface Interest {
  console: number;
  /** The kinds of event that it takes, and those of the rest that it leaves to others. */
  takes: number;
  passes: number;
  /** It is passed over unless all of the first and none but the second are held. */
  leastModifiers: number;
  mostModifiers: number;
}

/** `clients` are in the order in which they connected. The latest is asked first. */
export function recipients<Client extends Interest>(
  clients: Client[],
  console: number,
  kind: number,
  modifiers = 0,
): Client[] {
  const found: Client[] = [];
  for (const stack of [console, ANY_CONSOLE]) {
    for (const client of clients.filter((each) => each.console === stack).reverse()) {
      const { takes, passes, leastModifiers, mostModifiers } = client;
      if (leastModifiers & ~modifiers || modifiers & ~mostModifiers) continue;
      if (takes & kind) found.push(client);
      if (!(passes & kind) || (takes & kind && !(passes & HARD))) return found;
      if (takes & kind) break;
    }
  }
  return found;
}
