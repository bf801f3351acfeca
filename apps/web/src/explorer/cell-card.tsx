import { attributeOf, blinks, CODE_POINT, glyphOf, glyphsOf, pictureOf } from '@tty1/core';
import { codePointName, describeColours } from '@tty1/catalogue';
import type { ReactNode } from 'react';
import { Card, Facts, hex } from './card.tsx';
import { GlyphSheet } from './glyph-sheet.tsx';
import type { CellPosition } from './live-screen.tsx';
import type { ReplayState } from './replay.ts';

/** The cell at `pointer` on the console in front, or else the one at its cursor. */
function cellAt(
  { machine, vc, picture }: ReplayState,
  pointer?: CellPosition,
): CellPosition & { look: number; codePoint: number } {
  const front = machine.active;
  const { cols, rows, looks, characters } = front === vc ? picture : pictureOf(front.tty);
  const { x, y } = pointer && pointer.x < cols && pointer.y < rows ? pointer : front.cursor;
  return { x, y, look: looks[y * cols + x], codePoint: characters[y * cols + x] & CODE_POINT };
}

export function summariseCell(moment: ReplayState, pointer: CellPosition): string {
  const { x, y, codePoint, look } = cellAt(moment, pointer);
  return `Row ${y + 1}, column ${x + 1}: ${nameOf(codePoint)}, ${describeColours(look)}`;
}

export function CellCard({ moment, pointer }: { moment: ReplayState; pointer?: CellPosition }): ReactNode {
  const { x, y, look, codePoint } = cellAt(moment, pointer);
  const { font, active, driver } = moment.machine;
  const glyph = glyphOf(look);
  const facts = {
    Place: `row ${y + 1}, column ${x + 1}`,
    Character: nameOf(codePoint),
    Glyph: `${glyph} (0x${hex(glyph)})`,
    Attribute: `0x${hex(attributeOf(look) | (blinks(look) ? 0x80 : 0))}, ${describeColours(look)}`,
  };
  return (
    <Card title={pointer ? 'Cell under the pointer' : 'Cell under the cursor'} className="cell">
      <div className="specimen">
        <GlyphSheet
          aria-label={`Glyph ${glyph}`}
          glyphs={glyphsOf(font, driver.display)}
          palette={active.palette}
          look={look}
          first={glyph}
        />
        <Facts facts={facts} />
      </div>
    </Card>
  );
}

/** Its number, and the character itself if that can be seen. */
export function nameOf(codePoint: number): string {
  return `${codePointName(codePoint)} ${String.fromCodePoint(codePoint).replace(/[\p{C}\p{Z}]/u, '')}`.trim();
}
