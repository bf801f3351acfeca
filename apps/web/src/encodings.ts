/** The legacy encodings that the pages offer for a file that is not Unicode. */
export const ENCODINGS: readonly string[] = [
  'cp437',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'iso-8859-2',
  'koi8-r',
  'shift_jis',
  'euc-jp',
  'euc-kr',
  'gbk',
  'big5',
];
