// Makes <tty1-console> known to React's JSX. It imports none of React's types, so a project without them compiles too.
import type { ConsoleEvents, Tty1Console } from './console-element.ts';
import type { Settings } from './settings.ts';

/** A number may be given as text, as in HTML. */
type SettingProps = {
  [Name in keyof Settings]: Settings[Name] | (number extends Settings[Name] ? `${number}` : never);
};

/** React 19 makes a listener of a prop such as `onplayback`. */
type ListenerProps = {
  [Type in keyof ConsoleEvents as `on${Type}`]?: (event: CustomEvent<ConsoleEvents[Type]>) => void;
};

interface Props extends SettingProps, ListenerProps {
  ref?: { current: Tty1Console | null } | ((element: Tty1Console | null) => void) | null;
}

// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore A project may have React without its types. */
declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace JSX {
    interface IntrinsicElements {
      'tty1-console': Omit<this[keyof this & 'span'], keyof Props> & Props;
    }
  }
}
