import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtinFont } from './builtin.ts';

const font = builtinFont('default');
const glyphs = new Map(font.mappings);
const glyphOf = (character) => glyphs.get(character.codePointAt(0));

test('cp437 maps characters as the kernel does after boot', () => {
  const lines = readFileSync(new URL('fixtures/boot-unicode-map.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const kernel = lines.map((line) => line.replace('U+', '0x').split('\t').map(Number).reverse());
  expect(builtinFont('cp437').mappings).toEqual(kernel.sort(([a], [b]) => a - b));
});

test('the default font starts with the glyphs of cp437 and has 256 more', () => {
  expect(font.bitmaps.subarray(0, 256 * 16)).toEqual(builtinFont('cp437').bitmaps);
  expect(new Set(glyphs.values()).size).toBe(512);
});

test.each([
  'ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿAEIOUaeiouxy',
  'АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя',
  'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψωάέήίόύώß',
  'ĄąĆćČčĎďĘęĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽžACDEGILNORSTUZacdegilnorstuz',
  '€‘’“”„–—…™�■-"\'',
])('each of %s has a glyph of its own', (characters) => {
  const found = new Set([...characters].map(glyphOf));
  expect(found).not.toContain(undefined);
  expect(found.size).toBe(characters.length);
});

test('rounded and heavy boxes borrow the plain lines', () => {
  expect([...'╭╮╰╯━┃┏╋'].map(glyphOf)).toEqual([...'┌┐└┘─│┌┼'].map(glyphOf));
});

test('a double line has two strokes', () => {
  const scanLines = font.bitmaps.subarray(glyphOf('═') * 16).subarray(0, 16);
  expect([...scanLines].filter((line) => line !== 0)).toEqual([0xff, 0xff]);
});

test('the half blocks meet after the seventh scan line, as on a real console', () => {
  const linesOf = (character) => [...font.bitmaps.subarray(glyphOf(character) * 16).subarray(0, 16)];
  expect(linesOf('▀')).toEqual([...Array(7).fill(0xff), ...Array(9).fill(0)]);
  expect(linesOf('▄')).toEqual([...Array(7).fill(0), ...Array(9).fill(0xff)]);
});

test('only lines reach the edge of the upper glyphs whose eighth column the card repeats', () => {
  const reachesEdge = (glyph) => font.bitmaps.subarray(glyph * 16, glyph * 16 + 16).some((line) => line & 1);
  const repeated = Array.from({ length: 48 }, (_, at) => 0x1b0 + at);
  expect(repeated.filter(reachesEdge)).toEqual([...'⎺⎻⎼⎽'].map(glyphOf));
});
