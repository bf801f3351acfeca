import { DISPLAY_TABLES, displayFor, Machine } from '@tty1/core';
import { requireCommand } from '@tty1/host';
import { consoleToPlayOn, Player, type Recording } from '@tty1/recording';
import { Film, filmRecording, FORMATS, makeFolderFor, readTape, requireGifSize, Session, toGif } from '@tty1/test';
import { readRecordingFile } from '../cli/recording-file.ts';
import { requireWritable, writeOutput } from './output.ts';
import { runCommand } from './run-command.ts';
import { dumpSettings, HELP, parseDumpFlags, type DumpSettings } from './settings.ts';

const VGA = { cols: 80, rows: 25, scanLines: 400 };

export async function run(args: string[]): Promise<number> {
  const parsed = parseDumpFlags(args);
  const { values, operands, command } = parsed;
  if (values.help) {
    console.log(HELP);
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

  const recording = operands.length > 0 ? await readRecordingFile(operands[0], values) : undefined;
  const machine = machineFor(settings, recording);
  const film = outputs.some(({ format }) => format === 'gif') ? new Film() : undefined;
  if (film) requireGifSize(machine);
  let status = 0;
  if (recording) {
    play(recording, machine, settings, film);
  } else {
    if (!tape) requireCommand(command[0]);
    const session = new Session(machine, { hasBridge: !values['no-bridge'], ttyNames: values['tty-names'] ?? false });
    ({ status } = await runCommand(session, command, { timeoutSeconds: settings.timeoutSeconds, tape, film }));
  }
  if (film?.warning) console.error(`tty1: ${film.warning}`);
  for (const { path, format } of outputs) {
    await writeOutput(path, format === 'gif' ? toGif(film as Film) : await FORMATS[format](machine));
  }
  return status;
}

function machineFor({ size, font, ...chosen }: DumpSettings, recording?: Recording): Machine {
  const { dialect, display } = consoleToPlayOn(recording ?? {}, chosen);
  const isOnCard = typeof font === 'object' && !DISPLAY_TABLES[displayFor(font, display)].hasFontPerConsole;
  const rowsOfFont = isOnCard ? Math.floor(VGA.scanLines / font.height) : VGA.rows;
  const { cols, rows } = size ?? { cols: recording?.cols ?? VGA.cols, rows: recording?.rows ?? rowsOfFont };
  return new Machine({ cols, rows, font, display, dialect });
}

function play(recording: Recording, machine: Machine, { size }: DumpSettings, film?: Film): void {
  const vc = machine.console(1);
  const player = new Player(recording, {
    write: (bytes) => vc.write(bytes),
    resize: (cols, rows) => size ?? vc.resize(cols, rows),
    // Only seeking backwards calls for it.
    reset: () => {},
  });
  if (film) filmRecording(film, machine, player);
  else player.seek(recording.duration);
}
