// `tty1/test`. Whatever is exported here must keep working in every later release.
export type { Finding, FindingKind } from './findings/finding.ts';
export { launch } from './launch.ts';
export type { Cell, LaunchOptions, TestConsole } from './test-console.ts';
