import { focusConsole, say } from './page.ts';

/** Only Chromium has this, and only on https and localhost. */
const { keyboard } = navigator as { keyboard?: { lock(): Promise<void> } };

export const CAN_GO_FULL_SCREEN = document.fullscreenEnabled;

/** In full screen the console also gets the keys that the browser keeps otherwise, such as Ctrl+W, T and N. */
export async function toggleFullScreen(): Promise<void> {
  focusConsole();
  if (document.fullscreenElement) return document.exitFullscreen();
  try {
    const hasKeys = await enterFullScreen();
    if (keyboard) await keyboard.lock();
    else if (!hasKeys) say('This browser keeps Ctrl+W, Ctrl+T and Ctrl+N for itself, even in full screen.');
  } catch (error) {
    say(`The browser has refused: ${(error as Error).message}`);
  }
}

/** Firefox and Safari give their keys by an option. Returns whether the browser has taken that. */
async function enterFullScreen(): Promise<boolean> {
  const page = document.documentElement;
  let isKnown = false;
  const options = {
    // A browser reads only the options that it knows.
    get keyboardLock() {
      isKnown = true;
      return 'browser';
    },
  };
  try {
    await page.requestFullscreen(options as FullscreenOptions);
    return isKnown;
  } catch (error) {
    // A browser may know the option and still be unable to lock the keys.
    if ((error as Error).name !== 'NotSupportedError') throw error;
    await page.requestFullscreen();
    return false;
  }
}

/** Esc is held to leave full screen, which should not flood the program with its repeats. */
export function ignoreHeldEscape(): void {
  let beganInFullScreen = false;
  const filter = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    if (!event.repeat) beganInFullScreen = document.fullscreenElement !== null;
    else if (beganInFullScreen) event.preventDefault();
  };
  addEventListener('keydown', filter, { capture: true });
}
