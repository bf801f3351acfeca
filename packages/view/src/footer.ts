import type { Cue, Marker, Playback } from './backends/backend.ts';
import { append } from './dom.ts';
import type { ConsoleOptions } from './options.ts';
import { describeLosses, describeStatus, type ConsoleState } from './state.ts';

const SPEEDS = [0.25, 0.5, 1, 1.5, 2, 4, 8];
const STARTING_STATES = ['connecting', 'reading'];
const STRIP = 'font:13px/28px system-ui,sans-serif;color:#ddd;background:#222;color-scheme:dark;padding:0 8px;';
const NOTICE = 'inset:auto 0 0;line-height:20px;text-align:center;overflow:auto';
const CONTROL = 'font:inherit;color:inherit;background:#222;border:0;margin:0;padding:0;height:28px;cursor:pointer;';

/** The slider's thumb is about 16 pixels wide, and its centre stops 8 short of either end. */
const MARK = 'position:absolute;top:8px;width:4px;height:12px;background:#fc5;left:calc(6px + (100% - 16px)*';
const STEP_SECONDS = 5;
/** While a recording plays, going back passes over a marker that is only this many seconds behind. */
const JUST_PASSED = 1;

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

/** Writing the same text again would close an open menu, and have a screen reader repeat it. */
function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** What lies under an embedded console: a line for what is the matter, and a recording's controls. */
export class Footer {
  readonly #notice: HTMLElement;
  readonly #bar: HTMLElement;
  readonly #button: HTMLElement;
  readonly #slider: HTMLInputElement;
  readonly #time: HTMLElement;
  readonly #speed: HTMLSelectElement;
  readonly #keepClear: (height: number) => void;
  readonly #marks: HTMLElement;
  readonly #cue: (cue: Cue) => void;
  #playback?: Playback;
  #times: number[] = [];
  #shownMarkers = '';

  constructor(parent: HTMLElement, cue: (cue: Cue) => void, keepClear: (height: number) => void, signal: AbortSignal) {
    this.#keepClear = keepClear;
    this.#cue = cue;
    this.#notice = append(parent, 'div', `${STRIP}${NOTICE}`, { role: 'status' });
    const observer = new ResizeObserver(() => this.#measure());
    observer.observe(this.#notice);
    signal.addEventListener('abort', () => observer.disconnect());
    const bar = (this.#bar = append(parent, 'div', `${STRIP}display:none;gap:8px;white-space:nowrap`));
    this.#button = append(bar, 'button', `${CONTROL}width:3em`, { type: 'button' });
    const track = append(bar, 'div', 'position:relative;flex:1;min-width:0');
    this.#slider = append(track, 'input', `${CONTROL}display:block;width:100%;accent-color:#aaa`, {
      type: 'range',
      step: 'any',
      'aria-label': 'Position',
    });
    this.#marks = append(track, 'div', '');
    this.#time = append(bar, 'span', 'font-variant-numeric:tabular-nums');
    this.#speed = append(bar, 'select', CONTROL, { 'aria-label': 'Speed' });
    this.#button.onclick = () => cue({ paused: !this.#playback?.paused });
    this.#slider.oninput = () => cue({ position: this.#slider.valueAsNumber });
    this.#speed.onchange = () => cue({ speed: Number(this.#speed.value) });
    parent.addEventListener('keydown', (event) => this.#seekBy(event), { capture: true });
  }

  show({ status, file }: ConsoleState, { size, markers = file?.markers ?? [] }: ConsoleOptions): void {
    const hasFixedGrid = size ?? file?.hasOwnSize;
    const losses = describeLosses(status);
    const text = [...(losses ?? []), ...(describeStatus(status) ?? [])].join(' ');
    // A row of its own would resize a grid that fills its host, and at the start it would make the page jump.
    const isLasting = status.state === 'connected' && !losses;
    const hasOwnRow = isLasting || (hasFixedGrid && !STARTING_STATES.includes(status.state));
    Object.assign(this.#notice.style, { position: hasOwnRow ? '' : 'absolute', maxHeight: hasOwnRow ? '' : '50%' });
    setText(this.#notice, text);
    this.#measure();

    const playback = (this.#playback = file?.playback);
    this.#bar.style.display = playback?.duration ? 'flex' : 'none';
    if (!playback) return;
    const { position, duration, paused, speed } = playback;
    this.#showMarkers(markers, duration);
    setText(this.#button, paused ? 'Play' : 'Pause');
    setText(this.#time, (this.#slider.ariaValueText = `${clock(position)} / ${clock(duration)}`));
    this.#slider.max = String(duration);
    if (!this.#slider.matches(':active')) this.#slider.valueAsNumber = position;
    if (Number(this.#speed.value) === speed) return;
    const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
    this.#speed.replaceChildren(...speeds.map((each) => new Option(`${each}×`, String(each), false, each === speed)));
  }

  #showMarkers(markers: readonly Marker[], duration: number): void {
    const shown = JSON.stringify([markers, duration]);
    if (shown === this.#shownMarkers) return;
    this.#shownMarkers = shown;
    this.#times = [];
    this.#marks.replaceChildren();
    for (const marker of markers) {
      const [position, label = ''] = [marker].flat() as [number, string?];
      if (position > duration) continue;
      this.#times.push(position);
      const attributes = { type: 'button', tabindex: '-1', title: `${clock(position)} ${label}`.trim() };
      append(this.#marks, 'button', `${CONTROL}${MARK}${position / duration})`, attributes).onclick = () =>
        this.#cue({ position });
    }
  }

  /** The keys are asciinema-player's. */
  #seekBy(event: KeyboardEvent): void {
    // Some layouts need AltGr for a bracket, which shows as Alt, or as Ctrl with Alt.
    const isBrowsers = event.metaKey || (event.key.length > 1 && (event.altKey || event.ctrlKey));
    if (!this.#playback?.duration || isBrowsers || event.target === this.#speed) return;
    const { position: now, duration, paused } = this.#playback;
    const step = event.shiftKey ? duration / 10 : STEP_SECONDS;
    const position = {
      ArrowLeft: Math.max(now - step, 0),
      ArrowRight: Math.min(now + step, duration),
      '[': Math.max(0, ...this.#times.filter((time) => time < now - (paused ? 0 : JUST_PASSED))),
      ']': Math.min(duration, ...this.#times.filter((time) => time > now)),
    }[event.key];
    if (position === undefined) return;
    event.preventDefault();
    // The next key may come before the worker's report.
    this.#playback = { ...this.#playback, position };
    this.#cue({ position });
  }

  #measure(): void {
    this.#keepClear(this.#notice.style.position ? this.#notice.offsetHeight : 0);
  }
}
