// `tty1/test`. Whatever is exported here must keep working in every later release.
export { launch } from './launch.ts';
export type { Cell, LaunchOptions, TestConsole } from './test-console.ts';
