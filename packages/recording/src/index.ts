export { MAX_FILE_BYTES, readBytes, type Source } from './bytes.ts';
export { Player, type Stage } from './player.ts';
export { readRecording, type ReadOptions } from './read.ts';
export { consoleToPlayOn, RecordingError, withAdvice, type NotedConsole, type Recording } from './recording.ts';
