import { clamp, DISPLAY_TABLES, displayFor, Machine, MAX_ROWS } from '@tty1/core';
import { requireCommand } from '@tty1/host';
import { consoleToPlayOn, type Header } from '@tty1/recording';
import { Film, FORMATS, makeFolderFor, playRecording, readTape, requireGifSize, Session, toGif } from '@tty1/test';
import { openRecordingFile } from '../cli/recording-file.ts';
import { requireWritable, writeOutput } from './output.ts';
import { runCommand } from './run-command.ts';
import { dumpSettings, DUMP_HELP, parseDumpFlags, type DumpSettings } from './settings.ts';

const VGA = { cols: 80, rows: 25, scanLines: 400 };

export async function run(args: string[]): Promise<number> {
  const parsed = parseDumpFlags(args);
  const { values, operands, command } = parsed;
  if (values.help) {
    console.log(DUMP_HELP);
    return 0;
  }
  const settings = dumpSettings(parsed);
  const tape = values.tape === undefined ? undefined : readTape(values.tape);
  if (tape?.note) console.error(`tty1: ${tape.note}`);
  if (settings.output !== undefined) requireWritable(settings.output);
  const tapeOutputs = tape && values.output === undefined ? tape.outputs : [];
  for (const { path } of [...tapeOutputs, ...(tape?.steps.filter((step) => step.type === 'screenshot') ?? [])]) {
    makeFolderFor(path);
    requireWritable(path);
  }
  const outputs = [...tapeOutputs, { path: settings.output, format: settings.format }];

  const { size, dialect } = settings;
  const file =
    operands.length > 0 ? await openRecordingFile(operands[0], values, { cols: size?.cols, dialect }) : undefined;
  // What a screen cannot hold of a picture goes into its history.
  const rowsAbove = size ? 0 : Math.max((file?.first.pictureRows ?? 0) - MAX_ROWS, 0);
  if (rowsAbove && settings.format === 'vcsa') console.error(`tty1: vcsa holds only the last ${MAX_ROWS} rows`);
  const machine = machineFor(settings, rowsAbove, file?.first);
  const film = outputs.some(({ format }) => format === 'gif') ? new Film() : undefined;
  if (film) requireGifSize(machine);
  let status = 0;
  if (file) {
    await playRecording(file.parts, machine, { keepsSize: size !== undefined, film });
  } else {
    if (!tape) requireCommand(command[0]);
    const session = new Session(machine, { hasBridge: !values['no-bridge'], ttyNames: values['tty-names'] ?? false });
    ({ status } = await runCommand(session, command, { timeoutSeconds: settings.timeoutSeconds, tape, film }));
  }
  if (film?.warning) console.error(`tty1: ${film.warning}`);
  for (const { path, format } of outputs) {
    await writeOutput(path, format === 'gif' ? toGif(film as Film) : await FORMATS[format](machine, rowsAbove));
  }
  return status;
}

function machineFor({ size, ...chosen }: DumpSettings, rowsAbove: number, header?: Header): Machine {
  const { dialect, display, font } = consoleToPlayOn(header ?? {}, chosen);
  const isOnCard = typeof font === 'object' && !DISPLAY_TABLES[displayFor(font, display)].hasFontPerConsole;
  const rowsOfFont = isOnCard ? Math.floor(VGA.scanLines / font.height) : VGA.rows;
  const { cols, rows } = size ?? {
    cols: header?.cols ?? VGA.cols,
    rows: header?.rows ?? clamp(header?.pictureRows ?? 0, rowsOfFont, MAX_ROWS),
  };
  return new Machine({ cols, rows, font, display, dialect, scrollback: rowsAbove || undefined });
}
