import { ConsoleView, INITIAL_STATE, type ConsoleHandle, type ConsoleOptions } from '@tty1/view';
import {
  forwardRef,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
} from 'react';
import { createConsoleStore, type ConsoleStore } from './store.ts';

export interface LinuxConsoleProps extends ConsoleOptions {
  className?: string;
  style?: CSSProperties;
  /** @internal For an interface around the console. */
  store?: ConsoleStore;
}

export type LinuxConsoleHandle = ConsoleHandle;

/** React 18 warns of layout effects on a server. */
const useBrowserEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

export const LinuxConsole = forwardRef<LinuxConsoleHandle, LinuxConsoleProps>(function LinuxConsole(
  { className, style, store: outerStore, ...rest },
  ref,
) {
  const [store] = useState(() => outerStore ?? createConsoleStore());
  const host = useRef<HTMLDivElement>(null);
  const options: ConsoleOptions = { ...rest, onState: (state) => store.setState(state) };

  // This runs before the effect that makes the view, so a new view is not given its own options again.
  const latest = useRef(options);
  useBrowserEffect(() => {
    latest.current = options;
    store.getState().view?.update(options);
  });

  useBrowserEffect(() => {
    const view = new ConsoleView(host.current as HTMLElement, latest.current);
    store.setState({ ...INITIAL_STATE, view });
    return () => {
      store.setState({ view: undefined });
      view.destroy();
    };
  }, [store]);

  useImperativeHandle(ref, () => {
    const view = (): ConsoleView | undefined => store.getState().view;
    return {
      write: async (data) => view()?.write(data),
      reset: () => view()?.reset(),
      type: (text) => view()?.type(text),
      text: () => view()?.text() ?? [],
      focus: () => view()?.focus(),
      play: () => view()?.play(),
      pause: () => view()?.pause(),
      seek: (seconds) => view()?.seek(seconds),
    };
  }, [store]);

  return <div ref={host} className={className} style={style} />;
});
