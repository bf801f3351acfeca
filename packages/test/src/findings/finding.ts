export const FINDING_KINDS = [
  'missing-glyph',
  'invisible-text',
  'lost-highlight',
  'garbled-sequence',
  'width-mismatch',
  'left-behind',
  'unanswered-query',
  'misread-key',
  'cursor-elsewhere',
] as const;

export type FindingKind = (typeof FINDING_KINDS)[number];

/** Something that a person at the console would suffer. Its texts hold no control characters. */
export interface Finding {
  kind: FindingKind;
  /** A note does not make `tty1 check` fail. */
  severity: 'failure' | 'note';
  message: string;
  advice: string;
  /** Such as `linux-6.12`. */
  consoles: string[];
  /** Where it was first seen on the screen, counting from 1. */
  row: number;
  column: number;
  /** What caused it, as `printf` reads it. */
  bytes: string;
  /** How many bytes of output came before those. */
  offset: number;
  /** How often it was seen, on the console that had it most. */
  count: number;
}
