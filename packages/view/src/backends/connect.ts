import type { Intent } from '@tty1/protocol';
import type { Protocol } from '../options.ts';
import type { Backend, BackendSink } from './backend.ts';
import { FileBackend, type FileJob } from './file.ts';
import { PlainBackend } from './plain.ts';
import { TtydBackend } from './ttyd.ts';
import { Tty1Backend } from './tty1.ts';

export type { Protocol };

export type Source =
  /**
   * `url` is the socket's, and absolute: a worker cannot resolve it against the page. http(s) stands for ws(s). For
   * tty1, the address that the command prints will do.
   */
  | { protocol: Protocol; url: string }
  | FileJob
  /** No remote end: output is written to the sink's machine, and input comes out of its consoles' `onInput`. */
  | { protocol: 'local' };

const REMOTE = { tty1: Tty1Backend, ttyd: TtydBackend, plain: PlainBackend };

export function connect(source: Source, sink: BackendSink): Backend {
  if (!('url' in source)) return source.protocol === 'file' ? new FileBackend(source, sink) : local(sink);
  if (!Object.hasOwn(REMOTE, source.protocol)) {
    return fail(sink, `The protocol "${source.protocol}" is none of ${Object.keys(REMOTE).join(', ')}.`);
  }
  if (!/^(ws|http)s?:\/\//.test(source.url)) return fail(sink, 'The address must start with ws:// or wss://.');
  sink.setStatus({ state: 'connecting' });
  return new REMOTE[source.protocol](source.url, sink);
}

function local(sink: BackendSink): Backend {
  sink.setStatus({ state: 'connected', readOnly: false });
  // Input does not queue behind a flood of output: it may be the Ctrl+C that ends it.
  const submit = (change: Intent): void => void (change.type === 'input' ? sink.machine : sink).apply(change);
  return { isProgramInPage: true, submit, close() {} };
}

function fail(sink: BackendSink, reason: string): Backend {
  sink.setStatus({ state: 'failed', reason });
  return { submit() {}, close() {} };
}
