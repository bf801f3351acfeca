import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { onDroppedFiles } from '../file-input.tsx';
import { followAddress } from './address.ts';
import { ExplorerPage } from './explorer-page.tsx';
import { openFile } from './files.ts';
import './page.css';
import './pane.css';

followAddress();
onDroppedFiles(([file]) => openFile(file));
createRoot(document.getElementById('page') as HTMLElement).render(
  <StrictMode>
    <ExplorerPage />
  </StrictMode>,
);
