import { isSameSize, type WindowSize } from '@tty1/core';
import type { Intent } from '@tty1/protocol';
import { Player, readRecording, withAdvice, type Recording } from '@tty1/recording';
import type { FileContent, FileSource } from '../options.ts';
import { isChoice, type Backend, type BackendSink, type Cue } from './backend.ts';

/** While a recording plays, its position is reported this often. */
const REPORT_MILLISECONDS = 200;
const SPACE = 0x20;
const ADVICE = {
  encoding: 'name the encoding, as in encoding="windows-1252" or encoding="cp437"',
  raw: 'pass the bytes as they are with "raw"',
};

export interface FileJob extends FileSource {
  protocol: 'file';
  cue: Cue;
  /** The page has chosen a size, which overrules the file's. */
  keepsSize: boolean;
}

/** Reads a file and plays it on the sink's machine, so that even a huge one never stalls the page. */
export class FileBackend implements Backend {
  readonly #job: FileJob;
  readonly #sink: BackendSink;
  #player?: Player;
  #size: WindowSize;
  /** The file states a size, and the page has not. */
  #hasOwnSize = false;
  #timer?: ReturnType<typeof setTimeout>;
  #advancedAt = 0;
  #reportedAt = 0;

  constructor(job: FileJob, sink: BackendSink) {
    const { cols, rows } = sink.machine.active;
    this.#job = job;
    this.#sink = sink;
    this.#size = { cols, rows };
    sink.setStatus({ state: 'reading' });
    const name = nameOf(job.file) || 'The file';
    read(job).then(
      (recording) => this.#start(recording),
      (error: Error) => sink.setStatus({ state: 'unreadable', reason: `${name}: ${withAdvice(error, ADVICE)}.` }),
    );
  }

  /** Another size, font, dialect or display changes what the output so far has done, so it is played again. */
  submit(intent: Intent): void {
    if (intent.type === 'input') {
      if (intent.bytes[0] === SPACE && this.#player?.recording.duration) this.cue({ paused: this.#isPlaying });
    } else if (intent.type === 'resize') {
      if (this.#hasOwnSize) return;
      const isSame = isSameSize(intent, this.#size, this.#sink.machine.driver.display.hasFontPerConsole);
      this.#size = intent;
      if (!isSame) this.#player?.replay();
    } else if (isChoice(intent)) this.#player?.replay();
    else void this.#sink.apply(intent);
  }

  /** Playing on from the end starts again. */
  cue(cue: Cue): void {
    const player = this.#player;
    if (!player) return void Object.assign(this.#job.cue, cue);
    this.#advance(player);
    const { paused = !this.#isPlaying, speed = player.speed, position } = cue;
    if (position !== undefined || (cue.paused === false && player.ended)) player.seek(position ?? 0);
    Object.assign(player, { paused, speed });
    this.#reportedAt = -Infinity;
    this.#tick(player);
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  get #isPlaying(): boolean {
    return this.#player?.wait !== Infinity;
  }

  #start(recording: Recording): void {
    const sink = this.#sink;
    const { cols, rows = this.#size.rows, title = '', warning } = recording;
    const { dialect = this.#job.fallbackDialect, display } = recording;
    const reset = (): void => sink.restart(this.#size, { dialect, display });
    this.#hasOwnSize = cols !== undefined && !this.#job.keepsSize;
    if (cols && this.#hasOwnSize) this.#size = { cols, rows };
    reset();
    sink.setTitle?.(title);
    sink.setStatus({ state: 'connected', readOnly: false, warning: warning && withAdvice(warning, ADVICE) });
    this.#player = new Player(recording, {
      reset,
      write: (bytes) => void sink.apply({ type: 'output', console: 1, bytes }),
      resize: (cols, rows) => this.#job.keepsSize || sink.apply({ type: 'resize', cols, rows }),
    });
    this.#advancedAt = performance.now();
    this.cue({ position: 0, ...this.#job.cue });
  }

  #advance(player: Player): void {
    const now = performance.now();
    player.advance(now - this.#advancedAt);
    this.#advancedAt = now;
  }

  #tick(player: Player): void {
    this.close();
    this.#advance(player);
    const { position, speed, wait, recording } = player;
    const paused = !this.#isPlaying;
    if (!paused) this.#timer = setTimeout(() => this.#tick(player), Math.min(wait, REPORT_MILLISECONDS));
    if (!paused && this.#advancedAt - this.#reportedAt < REPORT_MILLISECONDS) return;
    this.#reportedAt = this.#advancedAt;
    this.#sink.setFile({
      hasOwnSize: this.#hasOwnSize,
      playback: { position, duration: recording.duration, paused, speed },
    });
  }
}

async function read({ file, timing, encoding, raw }: FileJob): Promise<Recording> {
  return readRecording(await open(file), {
    name: nameOf(file),
    encoding,
    raw,
    timing: timing ? await open(timing, 'its timing file') : undefined,
  });
}

function nameOf(file: FileContent): string | undefined {
  return typeof file === 'string' ? /([^/?#]{0,80})([?#]|$)/.exec(file)?.[1] : (file as File).name;
}

async function open(file: FileContent, what = 'it'): Promise<Uint8Array | Blob | ReadableStream<Uint8Array>> {
  if (typeof file !== 'string') return file;
  const response = await fetch(file).catch(() => {
    throw new Error(`${what} could not be fetched; another site must allow that by CORS`);
  });
  if (!response.ok) throw new Error(`${what} could not be fetched; the server answered ${response.status}`);
  return response.body ?? new Uint8Array();
}
