// Keeps the browser's address and the scene the same.
import { linkToEntry, readLink, writeLink } from './link.ts';
import { showNotice, show, useExplorer } from './store.ts';

/** Safari refuses more than a hundred changes of address in a short while. */
const SETTLE_MILLISECONDS = 400;
/** Some browsers cut longer addresses short. */
const MAX_LINK_LENGTH = 60_000;

export function followAddress(): void {
  open(location.hash);
  addEventListener('hashchange', ({ newURL }) => open(new URL(newURL).hash));
  let timer: ReturnType<typeof setTimeout>;
  useExplorer.subscribe((state, old) => {
    if (state.notice !== old.notice && state.text === old.text) return;
    clearTimeout(timer);
    timer = setTimeout(updateAddress, SETTLE_MILLISECONDS);
  });
}

export async function copyLink(): Promise<void> {
  if (!updateAddress()) return showNotice('These bytes are too many for a link. Share them as a file.');
  try {
    await navigator.clipboard.writeText(location.href);
    showNotice('The link is on the clipboard.');
  } catch {
    showNotice('The browser did not allow copying. The link is in the address bar.');
  }
}

function open(fragment: string): void {
  try {
    const scene = readLink(fragment);
    const { keepsDialects, dialects, display } = useExplorer.getState();
    const isExample = scene.entry !== undefined && fragment === linkToEntry(scene.entry);
    show(isExample ? { ...scene, display, dialects: keepsDialects ? dialects : scene.dialects } : scene);
    if (isExample && !matchMedia('(prefers-reduced-motion)').matches)
      useExplorer.setState({ offset: 0, isPlaying: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    showNotice(`This link cannot be opened: ${error.message}.`);
  }
}

/** Returns whether the scene fits. */
function updateAddress(): boolean {
  const state = useExplorer.getState();
  const link = writeLink(state.isPlaying ? { ...state, offset: Infinity } : state);
  const fits = link.length <= MAX_LINK_LENGTH;
  history.replaceState(null, '', fits ? link : '#');
  return fits;
}
