// The page's whole worker against a real server.
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { until } from '../../../../packages/host/test/helpers.ts';
import { Engine } from '../../../../packages/view/src/worker/engine.ts';
import { cableTo } from '../../test/cable.ts';
import { Tab } from '../../test/clients.ts';
import { serve } from '../../test/serve.ts';

function startEngine(url, onState = () => {}) {
  const sockets = [];
  vi.stubGlobal(
    'WebSocket',
    class extends WebSocket {
      constructor(...args) {
        sockets.push(super(...args));
      }
    },
  );
  // A refusal is the one thing that ends an engine's retries.
  onTestFinished(() => sockets.at(-1).onclose?.({ code: 1008, reason: '' }));
  const page = { state: undefined };
  const options = { source: { protocol: 'tty1', url }, cols: 80, rows: 25, look: {} };
  const engine = new Engine(options, ({ state }) => state && onState((page.state = state), engine));
  return { engine, page };
}

test('a search right after a reload reaches the oldest line, and a reconnection keeps the place', async () => {
  const { socket } = await serve();
  const tab = await Tab.open(socket);
  tab.type('echo need$?le; seq -f %070g 4000; echo end$?\r');
  await tab.sees('end0');
  const cable = await cableTo(socket);
  let found;
  const { engine, page } = startEngine(cable.url, ({ status }, engine) => {
    if (status.state === 'connected') found ??= engine.find('need0le', 0);
  });
  expect(await until(() => found)).toEqual({ index: 1, count: 1 });
  await until(() => page.state.isScrolledBack);

  cable.isUnplugged = true;
  cable.cut();
  await until(() => page.state.status.state === 'reconnecting');
  cable.isUnplugged = false;
  await until(() => page.state.status.state === 'connected');
  const selected = () => (engine.select(0, 1, 'line'), engine.extendSelection(0, 12), engine.finishSelection());
  await until(() => selected().includes('need0le'));
});

test('the page is told of keys that were too many to wait for the first screen', async () => {
  const { socket } = await serve([], ['sh', '-c', 'stty raw; cat']);
  const { engine, page } = startEngine(socket);
  for (let count = 0; count < 5000; count++) engine.type(count < 4095 ? '' : 'x');
  expect(await until(() => page.state?.status.losses)).toEqual(['keys']);
});
