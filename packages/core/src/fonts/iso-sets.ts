// Character sets by their names in the ISO 2375 register. The platform's decoders supply the large ones.
import { decodeText } from '../base/bytes.ts';
import type { Table } from '../base/dispatch.ts';
import { FIXED_MAPS, patchLatin1, type ByteMapName } from './byte-maps.ts';
import { REPLACEMENT } from './glyph-map.ts';

/** One of the kernel's tables, or an ISO 2022 set: `(` for 94 characters, `-` for 96 or `$` for multibyte, and its name. */
export type SetName = ByteMapName | `${'(' | '-' | '$'}${string}`;

const KATAKANA = String.fromCharCode(
  ...Array.from({ length: 94 }, (_, index) => (index < 63 ? 0xff61 + index : REPLACEMENT)),
);

/** Where the small sets differ from ASCII. */
const TABLES: Table<Uint16Array> = {
  graphics: patchLatin1({
    0x5f: String.fromCharCode(0x20, ...FIXED_MAPS.graphics.subarray(0x60, 0x7f)).replace('░', '␤'),
  }),
  '(@': patchLatin1({ 0x24: '¤', 0x7e: '‾' }), // ISO 646
  '(A': patchLatin1({ 0x23: '£' }), // UK
  '(I': patchLatin1({ 0x21: KATAKANA }),
  '(J': patchLatin1({ 0x5c: '¥', 0x7e: '‾' }), // JIS Roman
  '(!A': patchLatin1({ 0x24: '¤', 0x5b: '¡Ñ]¿', 0x7b: '´ñ[¨' }), // Cuban
  // African languages, ISO 6438
  '(M': patchLatin1({
    0x21: ' ƁƇƊƉ ƐƎ ƑƓƔĦ Ɨ  ɓƈɗɖ ɛə ƒɠɣħ ɪƘ      Ŋ ƟƆƤ   Ʃƙɬɱɳɲ  ŋ ɵɔƥ ɽ ʃƬƮ ƱƲꞳƳƷ        ƭʈ ʊʋꭓƴʒʕʔʘǀǂǃǁ'.replaceAll(
      ' ',
      '\ufffd',
    ),
  }),
  '-A': FIXED_MAPS.latin1.subarray(0x80),
  // ISO 8859-16, for which Node has no decoder
  '-f': patchLatin1({
    0x20: '\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ',
  }),
};

/** The right halves of ISO 8859, and the multibyte sets in their EUC forms. */
// prettier-ignore
const ENCODINGS: Table<string> = {
  '-B': 'iso-8859-2', '-C': 'iso-8859-3', '-D': 'iso-8859-4', '-L': 'iso-8859-5', '-G': 'iso-8859-6',
  '-F': 'iso-8859-7', '-H': 'iso-8859-8', '-M': 'iso-8859-9', '-V': 'iso-8859-10', '-T': 'windows-874',
  '-Y': 'iso-8859-13', '-_': 'iso-8859-14', '-b': 'iso-8859-15',
  '$@': 'euc-jp', '$B': 'euc-jp', '$D': 'euc-jp', '$C': 'euc-kr', '$A': 'gbk',
};

/** Where the web's decoders follow Windows, and not the standard that the set is named for. */
// prettier-ignore
const CORRECTIONS: Table<Table<string>> = {
  'euc-jp': { '～': '〜', '∥': '‖', '－': '−', '￠': '¢', '￡': '£', '￢': '¬' },
  gbk: { '·': '・', '—': '―' },
};

/** The last three characters to be added to KS X 1001, which Node's decoder lacks. */
const LATE_KOREAN: Table<number> = { 0x2266: 0x20ac, 0x2267: 0xae, 0x2268: 0x327e };

const JIS_X_0212 = '$D';
const EUC_SINGLE_SHIFT_3 = 0x8f;

export function isKnownSet(set: SetName): boolean {
  return set === 'latin1' || set in TABLES || set in ENCODINGS;
}

/** `code` has no high bit. Invoked for the high bytes, `latin1` is its right half; elsewhere it is ASCII. */
export function singleByteCharacter(set: SetName, code: number, isHigh: boolean): number {
  if (set === 'latin1') return isHigh ? code | 0x80 : code;
  const encoding = set[0] === '-' && ENCODINGS[set];
  return encoding ? decodeOne([code], encoding) : (TABLES[set]?.[code] ?? code);
}

export function doubleByteCharacter(set: SetName, first: number, second: number): number {
  if (set === JIS_X_0212) return decodeOne([EUC_SINGLE_SHIFT_3, first, second], 'euc-jp');
  return (set === '$C' && LATE_KOREAN[(first << 8) | second]) || decodeOne([first, second], ENCODINGS[set] as string);
}

function decodeOne(codes: number[], encoding: string): number {
  const text = decodeText(
    Uint8Array.from(codes, (code) => code | 0x80),
    encoding,
  );
  const corrected = (codes.length === 2 && CORRECTIONS[encoding]?.[text]) || text;
  return corrected.length === 1 ? corrected.charCodeAt(0) : REPLACEMENT;
}
