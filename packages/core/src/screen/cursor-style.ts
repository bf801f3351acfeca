const NONE = 1;
const UNDERLINE = 2;
const LOWER_THIRD = 3;
const LOWER_HALF = 4;
const TWO_THIRDS = 5;

const SOFTWARE = 0x10;
const CHANGE_BACKGROUND = 0x20;
const KEEP_READABLE = 0x40;

export const DEFAULT_BLINK_INTERVAL = 200;

/** How the cursor looks. `type` packs the three parameters of `CSI ? n ; toggle ; set c`. */
export class CursorStyle {
  visible = true;
  type = UNDERLINE;
  blinkInterval = DEFAULT_BLINK_INTERVAL;

  setType(shape: number, toggledBits: number, setBits: number): void {
    this.type = shape === 0 ? UNDERLINE : (shape | (toggledBits << 8) | (setBits << 16)) & 0xffffff;
  }

  reset(): void {
    Object.assign(this, new CursorStyle());
  }

  /** The first and last scan line of the card's cursor, if it shows. */
  scanLines(height: number): [first: number, last: number] | undefined {
    const shape = this.type & 0x0f;
    if (!this.visible || shape === NONE) return undefined;
    const baseline = Math.max(0, height - (height < 10 ? 1 : 2));
    if (shape === UNDERLINE) return [Math.max(0, baseline - 1), baseline];
    if (shape === LOWER_THIRD) return [Math.floor((height * 2) / 3), baseline];
    if (shape === LOWER_HALF) return [height >> 1, baseline];
    if (shape === TWO_THIRDS) return [Math.floor(height / 3), baseline];
    return [Math.min(1, height - 1), height - 1];
  }

  /** The same on a framebuffer, where every shape reaches the bottom, and a software cursor is the only one. */
  framebufferLines(height: number): [first: number, last: number] | undefined {
    const shape = this.type & 0x0f;
    const parts = [height, 0, height < 10 ? 1 : 2, height / 3, height / 2, (height * 2) / 3];
    const lines = Math.floor(parts[shape] ?? height);
    return this.visible && lines > 0 && !(this.type & SOFTWARE) ? [height - lines, height - 1] : undefined;
  }

  isSoftware(): boolean {
    return this.visible && (this.type & SOFTWARE) > 0;
  }

  /** The cell under the cursor as the software cursor, if any, recolours it. */
  recolour(cell: number): number {
    const { type } = this;
    if (!this.isSoftware()) return cell;
    let shown = (cell | (type >> 16)) ^ ((type >> 8) & 0xff);
    if (type & CHANGE_BACKGROUND && (shown & 0x70) === (cell & 0x70)) shown ^= 0x70;
    if (type & KEEP_READABLE && (shown & 0x07) === (shown & 0x70) >> 4) shown ^= 0x07;
    return shown;
  }
}
