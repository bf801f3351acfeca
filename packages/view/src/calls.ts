// Lets the page call the methods of an object in the worker.

type Call = [id: number, method: string, args: unknown[]];
type Answer = [id: number, hasFailed: boolean, outcome: unknown];

/** The same methods, which now answer later. */
export type Remote<Target> = {
  [Name in keyof Target]: Target[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** The page's end. Calls keep their order. Once `signal` aborts, none is answered and the worker holds nothing here. */
export function callerOf<Target>(worker: Worker, signal: AbortSignal): Remote<Target> {
  const waiting = new Map<number, ((outcome: unknown) => void)[]>();
  let calls = 0;
  const receive = ({ data }: MessageEvent<unknown>): void => {
    // The rest is the courier's.
    if (!Array.isArray(data)) return;
    const [id, hasFailed, outcome] = data as Answer;
    waiting.get(id)?.[Number(hasFailed)](outcome);
    waiting.delete(id);
  };
  worker.addEventListener('message', receive, { signal });
  const send = (method: string, args: unknown[]): Promise<unknown> =>
    new Promise((...settlers) => {
      worker.postMessage([++calls, method, args] satisfies Call);
      waiting.set(calls, settlers);
    });
  return new Proxy({} as Remote<Target>, {
    get:
      (_, method: string) =>
      (...args: unknown[]) =>
        send(method, args),
  });
}

/** The worker's end. Bytes that a method returns are handed over, not copied. */
export function answerCalls(target: () => object): void {
  addEventListener('message', async ({ data: [id, method, args] }: MessageEvent<Call>) => {
    try {
      const result = await (target() as Record<string, (...args: unknown[]) => unknown>)[method](...args);
      postMessage([id, false, result] satisfies Answer, {
        transfer: result instanceof Uint8Array ? [result.buffer] : [],
      });
    } catch (error) {
      postMessage([id, true, error] satisfies Answer);
    }
  });
}
