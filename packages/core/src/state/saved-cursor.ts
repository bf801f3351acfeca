import type { SetName } from '../fonts/iso-sets.ts';
import type { Screen } from '../screen/screen.ts';
import type { Charsets } from './charsets.ts';

interface Printer {
  screen: Screen;
  charsets: Charsets;
}

/** What DECSC keeps. */
export class SavedCursor {
  x = 0;
  y = 0;
  colours = 0;
  styles = 0;
  sets: readonly SetName[] = [];
  left = 0;
  right = 1;
  originMode = false;
  autowrap = true;
  wrapPending = false;

  savePosition({ screen }: Printer): void {
    this.x = screen.x;
    this.y = screen.y;
  }

  save(printer: Printer): void {
    const { screen, charsets } = printer;
    this.savePosition(printer);
    this.colours = screen.pen.colours;
    this.styles = screen.pen.styles;
    this.sets = charsets.sets;
    this.left = charsets.left;
    this.right = charsets.right;
    this.originMode = screen.originMode;
    this.autowrap = screen.autowrap;
    this.wrapPending = screen.wrapPending;
  }

  restorePosition({ screen }: Printer): void {
    screen.moveTo(this.x, this.y);
  }

  /** The position, the rendition and the character sets. */
  restore(printer: Printer): void {
    const { screen, charsets } = printer;
    this.restorePosition(printer);
    screen.pen.colours = this.colours;
    screen.pen.styles = this.styles;
    screen.pen.refresh();
    charsets.sets = this.sets;
    charsets.right = this.right;
    charsets.invoke(this.left);
  }

  /** Origin mode, autowrap and a pending wrap too, as DEC's terminals do. */
  restoreFully(printer: Printer): void {
    printer.screen.originMode = this.originMode;
    printer.screen.autowrap = this.autowrap;
    this.restore(printer);
    printer.screen.wrapPending = this.wrapPending && this.x === printer.screen.grid.cols - 1;
  }
}
