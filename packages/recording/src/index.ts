export { MAX_FILE_BYTES, readBytes, type Source } from './bytes.ts';
export { Player, type Stage } from './player.ts';
export { readRecording, type ReadOptions } from './read.ts';
export { RecordingError, withAdvice, type Recording } from './recording.ts';
