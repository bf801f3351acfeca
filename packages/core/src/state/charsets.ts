import type { SetName } from '../fonts/iso-sets.ts';
import { Utf8Decoder } from '../parser/utf8.ts';

/** How a console turns bytes into characters. */
export class Charsets {
  readonly decoder = new Utf8Decoder();
  utf8 = true;
  /** G0 to G3. A value, so that saving the cursor can share it. */
  sets: readonly SetName[] = [];
  /** Which of them is invoked, for bytes with the high bit clear and, under ISO 2022, for the others. */
  left = 0;
  right = 1;
  /** The set in use: the one invoked left, unless SGR 11 or 12 came later. */
  current: SetName = 'latin1';
  displayControls = false;
  toggleMeta = false;
  /** 2 or 3 after SS2 or SS3, else 0. */
  singleShift = 0;
  /** The first byte of a multibyte character, else 0. */
  leadByte = 0;

  designate(index: number, set: SetName): void {
    if (this.sets[index] !== set) this.sets = this.sets.with(index, set);
    if (index === this.left) this.current = set;
  }

  invoke(index: number): void {
    this.left = index;
    this.current = this.sets[index];
  }

  /** SGR 10, 11 and 12. */
  selectFont(font: number): void {
    this.current = font === 0 ? this.sets[this.left] : 'ibm';
    this.displayControls = font > 0;
    this.toggleMeta = font === 2;
  }

  reset(sets: readonly SetName[]): void {
    this.decoder.reset();
    this.utf8 = true;
    this.sets = sets;
    this.right = 1;
    this.singleShift = this.leadByte = 0;
    this.invoke(0);
    this.selectFont(0);
  }
}
