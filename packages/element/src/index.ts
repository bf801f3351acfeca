// `tty1/element`. Importing it defines <tty1-console>.
import { Tty1Console, type ConsoleEvents } from './console-element.ts';
import './jsx.ts';

export type { Marker, Playback, Size } from '@tty1/view';
export { Tty1Console, type ConsoleEvents };

declare global {
  interface HTMLElementTagNameMap {
    'tty1-console': Tty1Console;
  }
}

// A server has no registry, and a page may load two copies of this module.
if (globalThis.customElements && !customElements.get('tty1-console'))
  customElements.define('tty1-console', Tty1Console);
