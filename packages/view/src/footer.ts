import type { Cue } from './backends/backend.ts';
import { append } from './dom.ts';
import { describeLosses, describeStatus, type ConsoleState } from './state.ts';

const SPEEDS = [0.25, 0.5, 1, 1.5, 2, 4, 8];
const STARTING_STATES = ['connecting', 'reading'];
const STRIP = 'font:13px/28px system-ui,sans-serif;color:#ddd;background:#222;color-scheme:dark;padding:0 8px;';
const NOTICE = 'inset:auto 0 0;line-height:20px;text-align:center;overflow:auto';
const CONTROL = 'font:inherit;color:inherit;background:#222;border:0;margin:0;padding:0;height:28px;cursor:pointer;';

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
  #isPaused = true;

  constructor(parent: HTMLElement, cue: (cue: Cue) => void, keepClear: (height: number) => void, signal: AbortSignal) {
    this.#keepClear = keepClear;
    this.#notice = append(parent, 'div', `${STRIP}${NOTICE}`, { role: 'status' });
    const observer = new ResizeObserver(() => this.#measure());
    observer.observe(this.#notice);
    signal.addEventListener('abort', () => observer.disconnect());
    const bar = (this.#bar = append(parent, 'div', `${STRIP}display:none;gap:8px;white-space:nowrap`));
    this.#button = append(bar, 'button', `${CONTROL}width:3em`, { type: 'button' });
    this.#slider = append(bar, 'input', `${CONTROL}flex:1;min-width:0;accent-color:#aaa`, {
      type: 'range',
      step: 'any',
      'aria-label': 'Position',
    });
    this.#time = append(bar, 'span', 'font-variant-numeric:tabular-nums');
    this.#speed = append(bar, 'select', CONTROL, { 'aria-label': 'Speed' });
    this.#button.onclick = () => cue({ paused: !this.#isPaused });
    this.#slider.oninput = () => cue({ position: this.#slider.valueAsNumber });
    this.#speed.onchange = () => cue({ speed: Number(this.#speed.value) });
  }

  show({ status, file }: ConsoleState, hasFixedGrid: boolean): void {
    const losses = describeLosses(status);
    const text = [...(losses ?? []), ...(describeStatus(status) ?? [])].join(' ');
    // A row of its own would resize a grid that fills its host, and at the start it would make the page jump.
    const isLasting = status.state === 'connected' && !losses;
    const hasOwnRow = isLasting || (hasFixedGrid && !STARTING_STATES.includes(status.state));
    Object.assign(this.#notice.style, { position: hasOwnRow ? '' : 'absolute', maxHeight: hasOwnRow ? '' : '50%' });
    setText(this.#notice, text);
    this.#measure();

    const playback = file?.playback;
    this.#bar.style.display = playback?.duration ? 'flex' : 'none';
    if (!playback) return;
    const { position, duration, paused, speed } = playback;
    this.#isPaused = paused;
    setText(this.#button, paused ? 'Play' : 'Pause');
    setText(this.#time, (this.#slider.ariaValueText = `${clock(position)} / ${clock(duration)}`));
    this.#slider.max = String(duration);
    if (!this.#slider.matches(':active')) this.#slider.valueAsNumber = position;
    if (Number(this.#speed.value) === speed) return;
    const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
    this.#speed.replaceChildren(...speeds.map((each) => new Option(`${each}×`, String(each), false, each === speed)));
  }

  #measure(): void {
    this.#keepClear(this.#notice.style.position ? this.#notice.offsetHeight : 0);
  }
}
