import { DISPLAY_TABLES, displayFor, Machine } from '@tty1/core';
import { requireCommand } from '@tty1/host';
import { consoleToPlayOn, Player, type Recording } from '@tty1/recording';
import { readRecordingFile } from '../cli/recording-file.ts';
import { FORMATS } from './formats.ts';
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
  const { output, format, timeoutSeconds } = settings;
  if (output !== undefined) requireWritable(output);

  const recording = command.length > 0 ? undefined : await readRecordingFile(operands[0], values);
  const machine = machineFor(settings, recording);
  let status = 0;
  if (recording) {
    play(recording, machine, settings);
  } else {
    requireCommand(command[0]);
    status = await runCommand(machine, command, {
      timeoutSeconds,
      hasBridge: !values['no-bridge'],
      ttyNames: values['tty-names'],
    });
  }
  await writeOutput(output, await FORMATS[format](machine));
  return status;
}

function machineFor({ size, font, ...chosen }: DumpSettings, recording?: Recording): Machine {
  const { dialect, display } = consoleToPlayOn(recording ?? {}, chosen);
  const isOnCard = typeof font === 'object' && !DISPLAY_TABLES[displayFor(font, display)].hasFontPerConsole;
  const rowsOfFont = isOnCard ? Math.floor(VGA.scanLines / font.height) : VGA.rows;
  const { cols, rows } = size ?? { cols: recording?.cols ?? VGA.cols, rows: recording?.rows ?? rowsOfFont };
  return new Machine({ cols, rows, font, display, dialect });
}

function play(recording: Recording, machine: Machine, { size }: DumpSettings): void {
  const vc = machine.console(1);
  const player = new Player(recording, {
    write: (bytes) => vc.write(bytes),
    resize: (cols, rows) => size ?? vc.resize(cols, rows),
    // Only seeking backwards calls for it.
    reset: () => {},
  });
  player.seek(recording.duration);
}
