import { isShortcut } from '@tty1/view';
import { onDroppedFiles } from '../file-input.tsx';
import { openDropped } from './files.ts';
import { ignoreHeldEscape } from './full-screen.ts';
import { consoleStore, currentView, focusConsole, IS_FOREIGN, ROOT } from './page.ts';
import { openSearch } from './search-box.tsx';
import { zoomOnShortcut } from './zoom.ts';

/** Ties the page to its tab: title, size, shortcuts, drops and closing. */
export function attachToWindow(): void {
  consoleStore.subscribe(({ title, active }) => (document.title = title || `tty${active}`));
  fitAboveKeyboard();
  ignoreHeldEscape();

  const searchOnShortcut = (event: KeyboardEvent): void => {
    if (!isShortcut(event, 'F')) return;
    event.preventDefault();
    openSearch();
  };
  addEventListener('keydown', searchOnShortcut, { capture: true });
  addEventListener('keydown', zoomOnShortcut, { capture: true });

  onDroppedFiles(openDropped);
  pasteDroppedText();

  if (!IS_FOREIGN) return;
  addEventListener('beforeunload', (event) => {
    if (consoleStore.getState().status.state === 'connected') event.preventDefault();
  });
}

function pasteDroppedText(): void {
  const takes = (event: DragEvent): boolean => {
    const types = event.dataTransfer?.types ?? [];
    // A file may come with its name as text.
    const isText = types.includes('text/plain') && !types.includes('Files');
    return isText && (event.target as Element).closest('.console') !== null;
  };
  addEventListener('dragover', (event) => takes(event) && event.preventDefault());
  addEventListener('drop', (event) => {
    if (!takes(event)) return;
    event.preventDefault();
    focusConsole();
    void currentView()?.paste(event.dataTransfer?.getData('text/plain') ?? '');
  });
}

/** Safari lays its keyboard over the page, where other browsers make the page smaller. */
function fitAboveKeyboard(): void {
  const viewport = visualViewport;
  if (!viewport) return;
  const fit = (): void => {
    // Pinching shrinks the visual viewport too, but should only magnify.
    if (viewport.scale > 1.01) return;
    const isCovered = viewport.height < innerHeight - 1;
    ROOT.style.height = isCovered ? `${viewport.height}px` : '';
    ROOT.style.top = isCovered ? `${viewport.offsetTop}px` : '';
  };
  viewport.addEventListener('resize', fit);
  viewport.addEventListener('scroll', fit);
}
