import { encodeText, isSameSize, type DialectName, type WindowSize } from '@tty1/core';
import type { Intent } from '@tty1/protocol';
import { Player, readRecording, withAdvice, type Recording } from '@tty1/recording';
import type { FileContent, FileSource } from '../options.ts';
import { isChoice, MAX_MARKERS, type Backend, type BackendSink, type Cue, type Marker } from './backend.ts';

/** While a recording plays, its position is reported this often. */
const REPORT_MILLISECONDS = 200;
const SPACE = 0x20;
/** In characters. Every report carries the markers. */
const MAX_LABEL = 100;
/** A time at which nothing has been played. */
const BEFORE_START = -1;
const ADVICE = {
  encoding: 'name the encoding, as in encoding="windows-1252" or encoding="cp437"',
  raw: 'pass the bytes as they are with "raw"',
  dialect: 'try dialect="xterm"',
};

export interface FileJob extends FileSource {
  protocol: 'file';
  cue: Cue;
  /** In seconds. */
  startAt: number;
  /** What shows until the first play or seek: a time, or output. */
  poster?: number | string;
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
  #markers: Marker[] = [];
  #repeats = 0;
  #repeated = 0;

  constructor(job: FileJob, sink: BackendSink) {
    const { cols, rows } = sink.machine.active;
    this.#job = job;
    this.#sink = sink;
    this.#size = { cols, rows };
    sink.setStatus({ state: 'reading' });
    const name = nameOf(job.file) || 'The file';
    read(job, sink.machine.dialect).then(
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
    const { paused = !this.#isPlaying, speed = player.speed, repeats = this.#repeats, position } = cue;
    if (position !== undefined || !paused) this.#dropPoster(player);
    if (position !== undefined) player.seek(position);
    else if (cue.paused === false && player.ended) {
      this.#repeated = 0;
      player.seek(0);
    }
    this.#repeats = repeats;
    Object.assign(player, { paused, speed });
    this.#reportedAt = -Infinity;
    this.#tick(player);
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  get #isPlaying(): boolean {
    const { paused, ended, recording } = this.#player as Player;
    return !paused && (!ended || (recording.duration > 0 && this.#repeated < this.#repeats));
  }

  #start(recording: Recording): void {
    const sink = this.#sink;
    const { cols, rows = this.#size.rows, title = '', warning } = recording;
    const { dialect = this.#job.fallbackDialect, display, font, pictureRows } = recording;
    const { cue, startAt, poster } = this.#job;
    const write = (bytes: Uint8Array): void => {
      void sink.apply({ type: 'output', console: 1, bytes });
      // A picture is read from its top.
      if (pictureRows) sink.inTurn(() => sink.machine.driver.emit('scroll', -pictureRows));
    };
    const reset = (snapshot?: Uint8Array): void => {
      sink.restart(this.#size, { dialect, display, font, pictureRows }, snapshot);
      if (player.posterTime === BEFORE_START) write(encodeText(poster as string));
    };
    const player: Player = (this.#player = new Player(recording, {
      reset,
      write,
      resize: (cols, rows) => this.#job.keepsSize || sink.apply({ type: 'resize', cols, rows }),
      whenPlayed: (job) => sink.inTurn(() => job(() => sink.machine.snapshot())),
    }));
    this.#markers = recording.markers.slice(0, MAX_MARKERS).map(({ time, label }) => [time, label.slice(0, MAX_LABEL)]);
    if (recording.duration) player.posterTime = typeof poster === 'string' ? BEFORE_START : poster;
    this.#hasOwnSize = cols !== undefined && !this.#job.keepsSize;
    if (cols && this.#hasOwnSize) this.#size = { cols, rows };
    reset();
    sink.setTitle?.(title);
    sink.setStatus({ state: 'connected', readOnly: false, warning: warning && withAdvice(warning, ADVICE) });
    player.paused = true;
    player.seek(startAt);
    this.#advancedAt = performance.now();
    this.cue(cue);
  }

  #dropPoster(player: Player): void {
    const isText = player.posterTime === BEFORE_START;
    player.posterTime = undefined;
    if (isText) player.replay();
  }

  #advance(player: Player): void {
    const now = performance.now();
    player.advance(now - this.#advancedAt);
    this.#advancedAt = now;
  }

  #tick(player: Player): void {
    this.close();
    // A loop's last screen has stood for one tick by now.
    const startsOver = player.ended && this.#isPlaying;
    this.#advance(player);
    if (startsOver) {
      this.#repeated++;
      player.seek(0);
    }
    const { position, speed, wait, recording } = player;
    const paused = !this.#isPlaying;
    if (!paused) this.#timer = setTimeout(() => this.#tick(player), Math.min(wait, REPORT_MILLISECONDS));
    if (!paused && this.#advancedAt - this.#reportedAt < REPORT_MILLISECONDS) return;
    this.#reportedAt = this.#advancedAt;
    this.#sink.setFile({
      hasOwnSize: this.#hasOwnSize,
      markers: this.#markers,
      playback: { position, duration: recording.duration, paused, speed },
    });
  }
}

async function read(
  { file, timing, encoding, raw, fallbackDialect }: FileJob,
  dialect: DialectName,
): Promise<Recording> {
  return readRecording(await open(file), {
    name: nameOf(file),
    encoding,
    raw,
    dialect: dialect === 'linux' ? fallbackDialect : dialect,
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
