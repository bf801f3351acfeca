import { Machine } from '@tty1/core';
import { Failure } from '@tty1/host';
import {
  findingsOf,
  htmlReport,
  jsonReport,
  NOT_ON_A_CONSOLE,
  readTape,
  Session,
  textReport,
  watchRecording,
  watchSession,
  type Tape,
  type Watcher,
} from '@tty1/test';
import { USAGE_ERROR } from '../cli/flags.ts';
import { openRecordingFile, type RecordingFile } from '../cli/recording-file.ts';
import { requireWritable, writeOutput } from '../dump/output.ts';
import { runCommand } from '../dump/run-command.ts';
import { checkSettings, CHECK_HELP, parseCheckFlags, type CheckSettings } from './settings.ts';

const [CLEAN, HAS_FINDINGS] = [0, 1];
const REPORTS = { text: textReport, json: jsonReport, html: htmlReport };

interface Checked {
  watchers: Watcher[];
  /** The exit status, if a signal or a failing tape has cut the check short. */
  interruption?: number;
}

export async function run(args: string[]): Promise<number> {
  try {
    return await check(args);
  } catch (error) {
    throw error instanceof Failure ? new Failure(error.message, statusOfFault(error.exitCode)) : error;
  }
}

/** Here 1 means findings, and nothing else. */
function statusOfFault(status: number): number {
  return status === HAS_FINDINGS ? USAGE_ERROR : status;
}

async function check(args: string[]): Promise<number> {
  const parsed = parseCheckFlags(args);
  const { values, operands, command } = parsed;
  if (values.help) {
    console.log(CHECK_HELP);
    return CLEAN;
  }
  const settings = checkSettings(parsed);
  const tape = values.tape === undefined ? undefined : readTape(values.tape);
  if (tape?.note) console.error(`tty1: ${tape.note}`);
  if (settings.output !== undefined) requireWritable(settings.output);

  const [file] = operands;
  const { watchers, interruption } =
    file === undefined
      ? await checkCommand(command, tape, settings)
      : await checkRecording(await openRecordingFile(file, values, { asksLinux: true }), settings);
  const findings = findingsOf(
    watchers.map(({ tally }) => tally),
    settings.ignored,
  );
  const title = file === '-' ? 'standard input' : (file ?? (command.join(' ') || String(values.tape)));
  await writeOutput(settings.output, await REPORTS[settings.format]({ title, watchers, findings }));
  return interruption ?? ([...findings.values()].some(({ severity }) => severity === 'failure') ? HAS_FINDINGS : CLEAN);
}

async function checkRecording(
  { first, parts }: RecordingFile,
  { consoles, size, format }: CheckSettings,
): Promise<Checked> {
  const { cols, rows } = size ?? first;
  const machines = consoles.map((each) => new Machine({ ...each, cols, rows }));
  const options = { keepsSize: size !== undefined, keepsScenes: format === 'html', isUntimed: first.duration === 0 };
  return { watchers: await watchRecording(parts, machines, options) };
}

/** One console after the other, since two copies of a program may get in each other's way. */
async function checkCommand(command: string[], tape: Tape | undefined, settings: CheckSettings): Promise<Checked> {
  const { consoles, size, format, timeoutSeconds } = settings;
  const checked: Checked = { watchers: [] };
  for (const options of consoles) {
    const session = new Session(new Machine({ ...options, ...size }));
    const watcher = watchSession(session, { keepsScenes: format === 'html' });
    const { stoppedBy, status } = await runCommand(session, command, {
      tape,
      timeoutSeconds,
      env: NOT_ON_A_CONSOLE,
      consoleName: watcher.tally.name,
      takesNoScreenshots: true,
    });
    watcher.catchUp();
    checked.watchers.push(watcher);
    // A program that fails at once is clean too, which must not pass for good news.
    if (session.status)
      console.error(`tty1: ${session.name} ended with status ${session.status} on ${watcher.tally.name}`);
    if (stoppedBy === 'signal') return { ...checked, interruption: status };
    if (stoppedBy === 'tape') checked.interruption = statusOfFault(status);
  }
  return checked;
}
