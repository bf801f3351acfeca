export { damagedGzip, MAX_FILE_BYTES, readBytes, type Chunks, type Source } from './bytes.ts';
export { builtinDecoder, type FindDecoder } from './encodings.ts';
export { Player, type Stage } from './player.ts';
export { readParts, readRecording, type ReadOptions } from './read.ts';
export { consoleToPlayOn, eventsOf, RecordingError, withAdvice } from './recording.ts';
export type { Fault, Header, Marker, NotedConsole, Part, Recording, Timeline } from './recording.ts';
