import { parseArgs } from 'node:util';
import { Failure } from '@tty1/host';

export const USAGE_ERROR = 2;

export interface Flag {
  short?: string;
  /** What the flag's value is called in the help. A flag without one is a switch. */
  value?: string;
  /** It may be given several times. */
  multiple?: true;
  help: string;
}

export type FlagTable = Record<string, Flag>;

export type Values<Table extends FlagTable> = {
  [Name in keyof Table]?: Table[Name] extends { multiple: true }
    ? string[]
    : Table[Name] extends { value: string }
      ? string
      : boolean;
};

export interface Parsed<Table extends FlagTable> {
  values: Values<Table>;
  /** The arguments before `--` that are not flags. */
  operands: string[];
  /** All that follows `--`. */
  command: string[];
}

export function usageError(message: string): Failure {
  return new Failure(message, USAGE_ERROR);
}

interface ParseOptions {
  /** The first operand does what `--` does, as with ttyd, env and sudo. */
  operandStartsCommand?: boolean;
  /** What to do instead, for flags that people bring from elsewhere. */
  advice?: (flag: string) => string | undefined;
}

export function parseFlags<Table extends FlagTable>(
  table: Table,
  args: string[],
  { operandStartsCommand, advice }: ParseOptions = {},
): Parsed<Table> {
  const options = Object.fromEntries(
    Object.entries(table).map(([name, { short, value }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  const values: Record<string, string | string[] | boolean> = {};
  const operands: string[] = [];
  const parsed = (command: string[]): Parsed<Table> => ({ values: values as Values<Table>, operands, command });
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option-terminator') return parsed(args.slice(token.index + 1));
    if (token.kind === 'positional') {
      if (operandStartsCommand) return parsed(args.slice(token.index));
      operands.push(token.value);
      continue;
    }
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(table, name))
      throw usageError(`unknown option ${rawName}; ${advice?.(rawName) ?? 'see --help'}`);
    const flag = table[name];
    const isMissing = value === undefined || (!inlineValue && value.startsWith('--'));
    if (flag.value && isMissing) throw usageError(`${rawName} needs a value: ${flag.value}`);
    if (!flag.value && value !== undefined) throw usageError(`${rawName} takes no value`);
    values[name] = flag.multiple ? [...((values[name] ?? []) as string[]), value as string] : (value ?? true);
  }
  return parsed([]);
}

/** The lines of `--help` for these flags. */
export function describeFlags(table: FlagTable): string {
  const rows = Object.entries(table).map(([name, { short, value, help }]) => ({
    usage: `  ${short ? `-${short},` : '   '} --${name} ${value ?? ''}`,
    help,
  }));
  const width = Math.max(...rows.map(({ usage }) => usage.length)) + 2;
  return rows.map(({ usage, help }) => usage.padEnd(width) + help).join('\n');
}

export function wholeNumber(name: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw usageError(`--${name} must be a whole number from ${min} to ${max}, not "${text}"`);
}

export function parseChoice<Choice extends string>(name: string, text: string, choices: readonly Choice[]): Choice {
  if (choices.includes(text as Choice)) return text as Choice;
  throw usageError(`--${name} must be one of ${choices.join(', ')}, not "${text}"`);
}
