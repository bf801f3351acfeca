import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { restoreFont } from './machine.ts';
import { focusConsole, ROOT } from './page.ts';
import { TerminalPage } from './terminal-page.tsx';
import { attachToWindow } from './window.ts';

attachToWindow();
// Rendering at once means that the console has the focus by the time the page has loaded.
flushSync(() =>
  createRoot(ROOT).render(
    <StrictMode>
      <TerminalPage />
    </StrictMode>,
  ),
);
focusConsole();
restoreFont();
