import { DIALECTS, DISPLAYS } from '@tty1/core';
import { pixelSize } from '@tty1/view';
import { useId, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { FileButton } from '../file-input.tsx';
import { Dialog } from './dialog.tsx';
import { savePicture, saveText } from './files.ts';
import { chooseDialect, chooseDisplay, chooseFont, loadFontFile } from './machine.ts';
import { consoleStore, IS_FOREIGN, usePage } from './page.ts';
import { changeSettings, CHOICES, useSettings } from './settings.ts';
import { TERMINUS } from './terminus.ts';
import { largestPixel, zoomTo } from './zoom.ts';

const WORDS: Record<string, string> = {
  auto: 'Only in xterm',
  sound: 'Sound',
  flash: 'Flash',
  on: 'On',
  off: 'Off',
  vga: 'VGA text',
  framebuffer: 'Framebuffer',
};

export function SettingsPanel(): ReactNode {
  const { size, palette, bell, browserFonts } = useSettings();
  const isReadOnly = useStore(consoleStore, ({ status }) => status.state === 'connected' && status.readOnly);
  return (
    <Dialog title="Settings" className="settings" onClose={() => usePage.setState({ showsSettings: false })}>
      <Choice label="Size" value={size} values={CHOICES.size} onChange={(size) => changeSettings({ size })} />
      <Zoom />
      <Choice
        label="Palette"
        value={palette}
        values={CHOICES.palette}
        onChange={(palette) => changeSettings({ palette })}
      />
      <Choice label="Bell" value={bell} values={CHOICES.bell} onChange={(bell) => changeSettings({ bell })} />
      <Choice
        label="Characters outside the font"
        value={browserFonts}
        values={CHOICES.browserFonts}
        onChange={(browserFonts) => changeSettings({ browserFonts })}
      />
      <Switch label="Ask before pasting several lines" name="confirmsPaste" />
      <Switch label="Send Alt+arrows to the program" name="sendsAltArrows" />
      {!isReadOnly && <MachineSettings />}
      <div className="row">
        Save the screen
        <button type="button" aria-label="Save as PNG" onClick={savePicture}>
          PNG
        </button>
        <button type="button" aria-label="Save as text" onClick={saveText}>
          Text
        </button>
      </div>
      <p className="keys">
        <kbd>Ctrl+Shift</kbd> with <kbd>C</kbd> copies, <kbd>V</kbd> pastes, <kbd>F</kbd> searches, and <kbd>M</kbd>{' '}
        moves the focus out of the console. <kbd>Ctrl</kbd> with <kbd>+</kbd>, <kbd>-</kbd> or <kbd>0</kbd> zooms.
      </p>
      <div className="actions">
        {!IS_FOREIGN && <Link href="explorer/">Explorer</Link>}
        {!IS_FOREIGN && !isReadOnly && <Link href="share">Read-only link</Link>}
        <button>Close</button>
      </div>
    </Dialog>
  );
}

function Zoom(): ReactNode {
  const zoom = useSettings((settings) => settings.zoom);
  const pixels = Array.from({ length: largestPixel() + 1 }, (_, pixel) => pixel);
  return (
    <Choice
      label="Zoom"
      value={zoom ? pixelSize(devicePixelRatio, zoom) : 0}
      values={pixels}
      name={(pixel) => (pixel ? `${Math.round((100 * pixel) / devicePixelRatio)}%` : 'Automatic')}
      onChange={zoomTo}
    />
  );
}

/** These belong to the machine, so every viewer sees them change. */
function MachineSettings(): ReactNode {
  const { dialect, display, fontName } = useStore(consoleStore);
  const offered: Record<string, string> = { default: 'Built-in', ...TERMINUS };
  return (
    <>
      <Choice label="Dialect" value={dialect} values={DIALECTS} onChange={chooseDialect} />
      <Choice label="Display" value={display} values={DISPLAYS} onChange={(display) => chooseDisplay(display)} />
      <Choice
        label="Font"
        value={fontName}
        values={[...new Set([...Object.keys(offered), fontName])]}
        name={(name) => (Object.hasOwn(offered, name) ? offered[name] : name || 'Set by a program')}
        onChange={chooseFont}
      />
      <div className="row">
        Font file
        <FileButton title="Or drop a .psf or .psf.gz on the page" accept=".psf,.psfu,.gz" onPick={loadFontFile}>
          Load…
        </FileButton>
        <button type="button" onClick={() => void chooseFont('default')}>
          Built-in
        </button>
      </div>
    </>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  values: readonly Value[];
  name?(value: Value): string;
  onChange(value: Value): void;
}

function Choice<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const { label, value, values, name = (value) => WORDS[String(value)] ?? value, onChange } = props;
  const id = useId();
  return (
    <div className="row">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={({ target }) => onChange(values[target.selectedIndex])}>
        {values.map((value) => (
          <option key={value} value={value}>
            {name(value)}
          </option>
        ))}
      </select>
    </div>
  );
}

function Switch({ label, name }: { label: string; name: 'confirmsPaste' | 'sendsAltArrows' }): ReactNode {
  const isOn = useSettings((settings) => settings[name]);
  return (
    <label className="row">
      {label}
      <input type="checkbox" checked={isOn} onChange={({ target }) => changeSettings({ [name]: target.checked })} />
    </label>
  );
}

function Link({ href, children }: { href: string; children: string }): ReactNode {
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}
