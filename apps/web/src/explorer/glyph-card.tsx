import { clamp, DEFAULT_PALETTE, glyphsOf, type Machine } from '@tty1/core';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { Card, Facts, hex } from './card.tsx';
import { nameOf } from './cell-card.tsx';
import { GlyphSheet } from './glyph-sheet.tsx';
import { edit, useExplorer } from './store.ts';

const SHEET = { cols: 32, rows: 8 };
const SHEET_LENGTH = SHEET.cols * SHEET.rows;
const MAX_NAMED_CHARACTERS = 4;
const LIGHT_GREY = 0x07;
const WHITE = 0x0f;

export function GlyphCard({ machine: { font, driver } }: { machine: Machine }): ReactNode {
  const [chosen, choose] = useState(1);
  const glyph = chosen % font.glyphCount;
  const codePoints = (font.mappings ?? []).filter((mapping) => mapping[1] === glyph).map(([codePoint]) => codePoint);
  const escape = `\\uf${hex(glyph, 3)}`;
  const facts = {
    Shows: codePoints.slice(0, MAX_NAMED_CHARACTERS).map(nameOf).join(', ') || 'no character',
    'By number': escape,
  };
  const pick = (first: number, { currentTarget, clientX, clientY }: MouseEvent): void => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const within = (share: number, count: number): number => clamp(Math.floor(share * count), 0, count - 1);
    choose(
      first + within((clientY - top) / height, SHEET.rows) * SHEET.cols + within((clientX - left) / width, SHEET.cols),
    );
  };
  const drawing = { glyphs: glyphsOf(font, driver.display), palette: DEFAULT_PALETTE };

  return (
    <Card title={`The font's ${font.glyphCount} glyphs`} className="glyphs">
      <div className="sheets">
        {Array.from({ length: font.glyphCount / SHEET_LENGTH }, (_, sheet) => sheet * SHEET_LENGTH).map((first) => (
          <div key={first} className="sheet">
            <GlyphSheet
              aria-label={`Glyphs ${first} to ${first + SHEET_LENGTH - 1}`}
              {...drawing}
              {...SHEET}
              look={LIGHT_GREY}
              first={first}
              onClick={(event) => pick(first, event)}
            />
            <svg
              className="marks"
              viewBox={`0 0 ${SHEET.cols} ${SHEET.rows}`}
              preserveAspectRatio="none"
              aria-hidden="true"
            >
              {glyph >= first && glyph < first + SHEET_LENGTH && (
                <rect x={glyph % SHEET.cols} y={Math.floor((glyph - first) / SHEET.cols)} width={1} height={1} />
              )}
            </svg>
          </div>
        ))}
        <div className="specimen">
          <GlyphSheet aria-label={`Glyph ${glyph}`} {...drawing} look={WHITE} first={glyph} />
          <div>
            <div className="row">
              <input
                type="number"
                aria-label="Glyph number"
                min={0}
                max={font.glyphCount - 1}
                value={glyph}
                onChange={({ target }) => target.validity.valid && choose(Number(target.value))}
              />
              <button type="button" onClick={() => edit(useExplorer.getState().text + escape)}>
                Print it
              </button>
            </div>
            <Facts facts={facts} />
          </div>
        </div>
      </div>
    </Card>
  );
}
