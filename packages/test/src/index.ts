// What the command uses. Users get only `public.ts`.
export * from './public.ts';
export { fontFrom } from './font-file.ts';
export { Film } from './output/film.ts';
export { Filming, filmRecording } from './output/filming.ts';
export { FORMAT_NAMES, formatOfName, FORMATS, type Format } from './output/formats.ts';
export { requireGifSize, toGif } from './output/gif.ts';
export { makeFolderFor, screenshot } from './output/screenshot.ts';
export { Session, type SessionOptions } from './session.ts';
export { parseSize } from './size.ts';
export { playTape, startTape } from './tape/play.ts';
export { readTape } from './tape/read.ts';
export type { Tape } from './tape/tape.ts';
