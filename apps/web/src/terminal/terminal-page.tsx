import { LinuxConsole } from '@tty1/react';
import type { ReactNode } from 'react';
import { Bar } from './bar.tsx';
import { FileViewer } from './file-viewer.tsx';
import { KeyRow } from './key-row.tsx';
import { Notices } from './notices.tsx';
import { consoleStore, IS_FOREIGN, say, SOURCE, usePage } from './page.ts';
import { PALETTES } from './palettes.ts';
import { confirmPaste, PasteQuestion } from './paste-question.tsx';
import { SearchBox } from './search-box.tsx';
import { SettingsPanel } from './settings-panel.tsx';
import { SIZES, useSettings } from './settings.ts';

/** A phone's pixels are small enough to give it more columns than full size would. */
const PHONE_ZOOM = 2 / 3;
const IS_PHONE = matchMedia('(pointer: coarse)').matches && Math.min(screen.width, screen.height) < 500;
const BROWSER_FONTS = { auto: undefined, on: true, off: false };

export function TerminalPage(): ReactNode {
  const { isSearching, showsSettings, paste, dropped } = usePage();
  return (
    <>
      <main>
        <h1 className="unseen">tty1</h1>
        <Console />
        <Notices />
        {isSearching && <SearchBox />}
      </main>
      <Bar />
      <KeyRow />
      {showsSettings && <SettingsPanel />}
      {dropped && <FileViewer key={dropped.file.name} {...dropped} />}
      {paste && <PasteQuestion {...paste} />}
    </>
  );
}

function Console(): ReactNode {
  const settings = useSettings();
  const size = SIZES[settings.size];
  return (
    <LinuxConsole
      className="console"
      store={consoleStore}
      source={SOURCE}
      size={size}
      zoom={settings.zoom ?? (IS_PHONE && !size ? PHONE_ZOOM : undefined)}
      palette={PALETTES[settings.palette]}
      bell={settings.bell}
      browserFonts={BROWSER_FONTS[settings.browserFonts]}
      dialect={IS_FOREIGN ? settings.dialect : undefined}
      display={IS_FOREIGN ? settings.display : undefined}
      confirmPaste={confirmPaste}
      sendsAltArrows={settings.sendsAltArrows}
      onError={(error) => say(error.message)}
      isWholePage
    />
  );
}
