// What the command uses. Users get only `public.ts`.
export * from './public.ts';
export { Session } from './session.ts';
export { parseSize } from './size.ts';
export { playTape, startTape, type Camera } from './tape/play.ts';
export { readTape } from './tape/read.ts';
export type { Tape } from './tape/tape.ts';
