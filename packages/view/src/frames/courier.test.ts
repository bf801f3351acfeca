import { expect, onTestFinished, test, vi } from 'vitest';
import { Courier, receiveNews } from './courier.ts';

/** Both ends, with the worker's own messages held back until `release`. */
function connect() {
  const [worker, life, held, taken] = [new EventTarget(), new AbortController(), [], []];
  vi.stubGlobal('postMessage', (data) => held.push(data));
  const clock = vi.spyOn(performance, 'now').mockReturnValue(1000);
  onTestFinished(() => void (life.abort(), vi.unstubAllGlobals(), vi.restoreAllMocks()));
  const name = receiveNews(worker, ({ report }) => taken.push(report), life.signal);
  const courier = new Courier(name);
  const release = () => held.splice(0).forEach((data) => worker.dispatchEvent(new MessageEvent('message', { data })));
  return { courier, name, clock, taken, release, send: (report) => courier.send({ report }) };
}

test('after a key, news overtakes the messages that are held back, and counts once', async () => {
  const { courier, send, taken, release } = connect();
  courier.hurry();
  send('echo');
  await expect.poll(() => taken).toEqual(['echo']);
  release();
  expect(taken).toEqual(['echo']);
});

test('only news just after a key is copied, and a copy never overtakes earlier news', async () => {
  const { courier, name, clock, send, taken, release } = connect();
  const [listener, copies] = [new BroadcastChannel(name), []];
  listener.onmessage = ({ data }) => copies.push(data.report);
  onTestFinished(() => listener.close());
  courier.hurry();
  clock.mockReturnValue(2000);
  send('late');
  courier.hurry();
  send('echo');
  await expect.poll(() => copies).toEqual(['echo']);
  release();
  expect(taken).toEqual(['late', 'echo']);
});

test('a page that is refused the channel still gets all news', () => {
  vi.stubGlobal('BroadcastChannel', undefined);
  const { courier, send, taken, release } = connect();
  courier.hurry();
  send('echo');
  release();
  expect(taken).toEqual(['echo']);
});
