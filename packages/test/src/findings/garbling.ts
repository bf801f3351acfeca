// The ways in which a console mistakes a sequence for text, or text for a sequence.
import { notationOf, type Flaw, type Cause } from './flaw.ts';

const LEAVE_OUT = 'Do not send it when TERM is linux.';

const GARBLINGS = {
  printed: ['The console does not know where # ends, and prints the rest of it', LEAVE_OUT],
  cutString: [
    'The byte 0x9B, which is part of a character, ends the string #, and the rest is printed',
    'Send no titles or links when TERM is linux, or keep them to ASCII.',
  ],
  swallowed: ['The console takes the text after # for a part of it, and swallows that', 'End the sequence properly.'],
  unended: ['The string # is never ended, and swallows the text after it', 'End it with BEL or ESC \\.'],
  lineDrawing: [
    'Lines show as letters such as lqqk, since the console ignores # while it reads UTF-8',
    'Send the lines as UTF-8, such as ┌─┐.',
  ],
  shifted: [
    'After #, UTF-8 is read a byte at a time and shows as other characters',
    'Send SI (\\x0f) before the text.',
  ],
  rendition: [
    'The console reads the numbers in # as other colours or attributes',
    'Join the numbers of a colour with semicolons, and send no underline colour, when TERM is linux.',
  ],
  repeat: ['The console ignores #, so the repeated characters are lost', 'Send each character when TERM is linux.'],
  move: ['The console ignores #, so text is out of place', 'Take sequences from terminfo, which has none like it.'],
} satisfies Record<string, [message: string, advice: string]>;

/** The sequence's opening is enough to tell one fault from another: its text and numbers vary. */
const OPENING = /^\x1b[^[]|.$/s;

export function garblingFlaw(how: keyof typeof GARBLINGS, source: Cause): Flaw {
  const [message, advice] = GARBLINGS[how];
  return {
    kind: 'garbled-sequence',
    subject: `${how} ${OPENING.exec(source.bytes)?.[0]}`,
    source,
    describe: () => ({ message: message.replace('#', () => notationOf(source.bytes)), advice }),
  };
}
