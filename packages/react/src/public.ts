export { LinuxConsole, type LinuxConsoleHandle, type LinuxConsoleProps } from './linux-console.tsx';
export type { Marker, Playback, Size } from '@tty1/view';
