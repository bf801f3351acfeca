// The settings that belong to the machine. A server keeps those of its own, and the browser those of one in the page.
import { builtinFont, fontNameOf, MAX_PSF_BYTES, readPsf, type Font } from '@tty1/core';
import { readBytes } from '@tty1/recording';
import { consoleStore, currentView, IS_FOREIGN, say } from './page.ts';
import { changeSettings, useSettings, type PageSettings } from './settings.ts';
import { fetchTerminus, TERMINUS } from './terminus.ts';

/** Of two fonts on their way, only the one that was asked for last is loaded. */
let latestFont: Promise<Font> | undefined;

export function chooseDialect(dialect: PageSettings['dialect']): void {
  if (IS_FOREIGN) changeSettings({ dialect });
  else currentView()?.submit({ type: 'dialect', dialect });
}

/** With none, the display follows the font. */
export function chooseDisplay(display: PageSettings['display']): void {
  // The VGA card cannot show Terminus, so the next page must not load it.
  if (IS_FOREIGN) changeSettings(display === 'vga' ? { display, font: 'default' } : { display });
  // This must come before a font that follows, and so cannot wait for the page to render.
  currentView()?.submit({ type: 'display', display });
}

/** `default`, or one of `TERMINUS`. */
export async function chooseFont(name: string): Promise<void> {
  const isTerminus = name in TERMINUS;
  const arriving = isTerminus ? fetchTerminus(name).then((file) => read(file, name)) : builtinFont('default');
  const font = await arrival(Promise.resolve(arriving), TERMINUS[name]);
  if (!font) return;
  const { display } = IS_FOREIGN ? useSettings.getState() : consoleStore.getState();
  if (isTerminus && display === 'vga') chooseDisplay(undefined);
  if (IS_FOREIGN) changeSettings({ font: name });
  currentView()?.submit({ type: 'font', font });
}

/** Does what setfont would. The file is a PC Screen Font, gzipped or not. */
export async function loadFontFile(file: File): Promise<void> {
  const font = await arrival(read(file, fontNameOf(file.name)), file.name);
  if (font) currentView()?.submit({ type: 'font', font });
}

export function restoreFont(): void {
  const { font } = useSettings.getState();
  if (IS_FOREIGN && font in TERMINUS) void chooseFont(font);
}

async function read(file: Blob, name: string): Promise<Font> {
  const { status } = consoleStore.getState();
  if (status.state === 'connected' && status.readOnly) throw new Error('this page is read-only');
  return { ...readPsf(await readBytes(file, MAX_PSF_BYTES)), name };
}

/** Gives nothing if the font is broken, which the page then says, or if another has been asked for since. */
async function arrival(arriving: Promise<Font>, label: string): Promise<Font | undefined> {
  latestFont = arriving;
  const font = await arriving.catch(({ message }: Error) => void say(`${label} was not loaded: ${message}.`));
  return latestFont === arriving ? font : undefined;
}
