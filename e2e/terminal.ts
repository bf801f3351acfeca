import { expect, type Locator, type Page } from '@playwright/test';

/** Waits for a notice that is shown whole, and lies on no part of the picture. */
export async function expectClearOf(canvas: Locator, notice: Locator) {
  await expect(notice).toBeInViewport({ ratio: 0.99 });
  const overlap = async () => {
    const [picture, box] = await Promise.all(
      [canvas, notice].map((each) => each.evaluate((e) => e.getBoundingClientRect())),
    );
    return picture.bottom - box.top;
  };
  await expect.poll(overlap, { timeout: 5000 }).toBeLessThan(1);
}

/** The terminal page, as a test uses it. Columns and rows count from 0. */
export class Terminal {
  readonly page: Page;
  readonly errors: string[] = [];
  #showings = 0;

  constructor(page: Page) {
    this.page = page;
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => {
      if (/restarts its worker|Content.Security.Policy/.test(message.text())) this.errors.push(message.text());
    });
  }

  get field() {
    return this.page.getByRole('textbox', { name: 'Console' });
  }

  get status() {
    return this.page.locator('.status');
  }

  async open(url: string) {
    await this.page.goto(url);
    await this.expectPrompt();
  }

  rows() {
    return this.page.locator('[data-screen] > *').allTextContents();
  }

  /** Waits for a row that is exactly this text, or that matches. */
  async expectRow(row: string | RegExp) {
    await this.#expectRowLike(typeof row === 'string' ? row : expect.stringMatching(row));
  }

  async #expectRowLike(wanted: unknown) {
    await expect.poll(() => this.rows(), { intervals: [25] }).toContainEqual(wanted);
  }

  async expectPrompt() {
    await expect.poll(async () => (await this.rows()).findLast(Boolean), { intervals: [25] }).toBe('$');
  }

  /** Enters a command line in one piece, as an input method would. */
  async run(command: string) {
    await this.page.keyboard.insertText(command);
    await this.page.keyboard.press('Enter');
  }

  /** Clears the screen, prints a `printf` format, and keeps the prompt away. */
  async show(format: string) {
    // Numbered, since the last one's marker may still be on the screen.
    const marker = `shown ${++this.#showings}`;
    await this.run(`clear; printf '${format}\\e[s\\e[999H${marker}\\e[u'; read -rs`);
    await this.expectRow(marker);
  }

  /** Prints a `printf` format, and from then on each byte of input in hex. */
  async watchInput(format = '') {
    const printInHex = `LC_ALL=C; while IFS= read -rd '' -n1 byte; do printf '%02x ' "'$byte"; done`;
    await this.run(`clear; stty raw -echo; printf '${format}watching\\r\\n'; cat | (${printInHex})`);
    await this.expectRow('watching');
  }

  /** All the input since `watchInput`. */
  async input() {
    const rows = await this.rows();
    const hex = rows.slice(rows.indexOf('watching') + 1).join('');
    return Buffer.from(hex.replaceAll(' ', ''), 'hex').toString();
  }

  async expectInput(text: string) {
    await expect.poll(() => this.input(), { intervals: [25] }).toBe(text);
  }

  async size() {
    const cols = await this.page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.width / 9);
    return { cols, rows: (await this.rows()).length };
  }

  /** The middle of a cell, in the window. */
  async point(column: number, row: number): Promise<[x: number, y: number]> {
    const { x, y, width, height } = await this.page
      .locator('canvas')
      .evaluate((canvas) => canvas.getBoundingClientRect());
    const { cols, rows } = await this.size();
    return [x + ((column + 0.5) * width) / cols, y + ((row + 0.5) * height) / rows];
  }

  /** Waits for a text, since a program's screen may come in pieces, and gives the middle of its first cell. */
  async placeOf(text: string) {
    await this.#expectRowLike(expect.stringContaining(text));
    const rows = await this.rows();
    const row = rows.findIndex((each) => each.includes(text));
    return this.point(rows[row].indexOf(text), row);
  }

  async drag(from: [column: number, row: number], to: [column: number, row: number]) {
    const { mouse } = this.page;
    await mouse.move(...(await this.point(...from)));
    await mouse.down();
    await mouse.move(...(await this.point(...to)), { steps: 2 });
    await mouse.up();
  }

  /** The canvas's pixels in a cell of 16 scan lines, as rrggbb. */
  pixels(column: number, row: number): Promise<string[]> {
    return this.page.locator('canvas').evaluate(
      (canvas: HTMLCanvasElement, [left, top]) => {
        const { buffer } = (canvas.getContext('2d') as CanvasRenderingContext2D).getImageData(left, top, 9, 16).data;
        const words = new DataView(buffer);
        return Array.from({ length: 9 * 16 }, (_, at) => (words.getUint32(4 * at) >>> 8).toString(16).padStart(6, '0'));
      },
      [9 * column, 16 * row],
    );
  }

  /** The distinct colours in a cell, the background first. */
  async colours(column: number, row: number) {
    return [...new Set(await this.pixels(column, row))];
  }

  async choose(setting: string, option: string) {
    await this.page.getByRole('button', { name: 'Settings' }).click();
    await this.page.getByLabel(setting, { exact: true }).selectOption({ label: option });
    await this.page.keyboard.press('Escape');
    await expect(this.field).toBeFocused();
  }
}
