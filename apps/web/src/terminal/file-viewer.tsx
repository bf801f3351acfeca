import { LinuxConsole } from '@tty1/react';
import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { ENCODINGS } from '../encodings.ts';
import { Dialog } from './dialog.tsx';
import { consoleStore, usePage, type DroppedFile } from './page.ts';
import { PALETTES } from './palettes.ts';
import { useSettings } from './settings.ts';

/** Plays a dropped file on a console of its own, so that nothing in it can reach the shell. */
export function FileViewer({ file, timing }: DroppedFile): ReactNode {
  const { palette, bell } = useSettings();
  const dialect = useStore(consoleStore, (state) => state.dialect);
  const [encoding, setEncoding] = useState('');
  const [raw, setRaw] = useState(false);
  return (
    <Dialog title={file.name} className="file" onClose={() => usePage.setState({ dropped: undefined })}>
      <LinuxConsole
        source={{ file, timing, raw, encoding: encoding || undefined, fallbackDialect: dialect }}
        palette={PALETTES[palette]}
        bell={bell}
        // The console shows the reason itself.
        onError={() => undefined}
      />
      <div className="actions">
        <button>Close</button>
        <select aria-label="Encoding" value={encoding} onChange={({ target }) => setEncoding(target.value)}>
          <option value="">Unicode</option>
          {ENCODINGS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <label>
          <input type="checkbox" checked={raw} onChange={({ target }) => setRaw(target.checked)} />
          Raw
        </label>
      </div>
    </Dialog>
  );
}
