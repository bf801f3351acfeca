import { writeNotation } from '@tty1/catalogue';
import { readRecording, type ReadOptions, type RecordingError } from '@tty1/recording';
import { MAX_SIZE, MAX_TEXT_LENGTH } from './scene.ts';
import { showNotice, show, useExplorer } from './store.ts';

/** A byte takes up to four characters to write. */
const MAX_BYTES = MAX_TEXT_LENGTH / 4;

/** Puts a file's output into the box. If it cannot be read, the box stays as it is. */
export async function openFile(file: File, options: ReadOptions = {}): Promise<void> {
  try {
    const recording = await readRecording(file, { name: file.name, asksLinux: true, ...options });
    const { dialects, keepsDialects, display: shown } = useExplorer.getState();
    const { output, cols = 80, rows = 25, dialect, display = shown, warning } = recording;
    show({
      text: withLineBreaks(writeNotation(output.subarray(0, MAX_BYTES))),
      dialects: dialect && !keepsDialects ? [dialect] : dialects,
      display,
      size: { cols: Math.min(cols, MAX_SIZE.cols), rows: Math.min(rows, MAX_SIZE.rows) },
      offset: Infinity,
    });
    if (warning) showNotice(`${file.name}: ${warning.message}.`, file);
    if (output.length > MAX_BYTES)
      showNotice(`These are the first ${MAX_BYTES} bytes of ${file.name}. "tty1 explain" reads all ${output.length}.`);
  } catch (error) {
    const { message, remedies } = error as RecordingError;
    showNotice(`${file.name} was not opened: ${message}.`, remedies && file);
  }
}

function withLineBreaks(notation: string): string {
  return notation.replace(/(\\r\\n)|\\./g, (escape, lineEnd) => (lineEnd ? '\n' : escape));
}
