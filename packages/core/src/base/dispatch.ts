// Two ways to find what acts on something: a table by key, and listeners by event.

/** In a table of differences, an entry that is `undefined` takes that of its base away. */
export type Table<Entry> = Readonly<Record<string, Entry | undefined>>;

type Listener<Args extends unknown[]> = (...args: Args) => void;

/** Calls listeners synchronously, in the order in which they were added. */
export class Emitter<Events extends { [Name in keyof Events]: unknown[] }> {
  readonly #listeners: { [Name in keyof Events]?: readonly Listener<Events[Name]>[] } = {};

  on<Name extends keyof Events>(name: Name, listener: Listener<Events[Name]>): () => void {
    this.#listeners[name] = [...(this.#listeners[name] ?? []), listener];
    return () => {
      this.#listeners[name] = this.#listeners[name]?.filter((other) => other !== listener);
    };
  }

  emit<Name extends keyof Events>(name: Name, ...args: Events[Name]): void {
    this.#listeners[name]?.forEach((listener) => listener(...args));
  }
}
