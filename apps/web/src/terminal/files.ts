import { loadFontFile } from './machine.ts';
import { consoleStore, currentView, say, usePage } from './page.ts';

/** A download has begun by then. */
const ADDRESS_MILLISECONDS = 60_000;

function download(content: Blob, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = `tty${consoleStore.getState().active}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_MILLISECONDS);
}

const FONT_NAME = /\.psfu?(\.gz)?$/i;
/** A delay and a count, or an entry of script's advanced format. */
const TIMING_START = /^\W*(\d+[.,]\d+ \d+\s|[HOIS] \d)/;

export function savePicture(): void {
  currentView()?.canvas.toBlob((png) => (png ? download(png, 'png') : say('The screen is too large for a picture.')));
}

export function saveText(): void {
  const text = currentView()?.text().join('\n').trimEnd();
  download(new Blob([`${text}\n`], { type: 'text/plain;charset=utf-8' }), 'txt');
}

/** Loads a font, or plays a file. Two files are a typescript and its timing file, in either order. */
export async function openDropped(files: File[]): Promise<void> {
  const [first, second] = files;
  if (!second) return FONT_NAME.test(first.name) ? loadFontFile(first) : usePage.setState({ dropped: { file: first } });
  const [firstIsTiming, secondIsTiming] = await Promise.all([first, second].map(isTiming));
  if (files.length > 2 || firstIsTiming === secondIsTiming)
    return say('Drop one file, or a typescript with its timing file.');
  usePage.setState({ dropped: firstIsTiming ? { file: second, timing: first } : { file: first, timing: second } });
}

async function isTiming(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 100)
    .text()
    .catch(() => '');
  return TIMING_START.test(start.replaceAll('\0', '')) || /\b(timing|tm)\.gz$/i.test(file.name);
}
