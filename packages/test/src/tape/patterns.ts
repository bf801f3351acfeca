// A tape's regular expressions are Go's. This rewrites what JavaScript spells differently.
const CLASSES = new Map(
  Object.entries({
    alnum: '0-9A-Za-z',
    alpha: 'A-Za-z',
    ascii: '\\x00-\\x7f',
    blank: '\\t ',
    cntrl: '\\x00-\\x1f\\x7f',
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: ' -~',
    punct: '!-\\/:-@\\[-`\\{-~',
    space: '\\t-\\r ',
    upper: 'A-Z',
    word: '\\w',
    xdigit: '0-9A-Fa-f',
  }),
);
const ESCAPES = new Map(Object.entries({ '\\A': '(?<![^])', '\\z': '(?![^])', '(?P<': '(?<' }));
const PARTS = /\\Q.*?(?:\\E|$)|\\x\{\w+\}|\\[pP][A-Z]|\\.|\[:\w+:\]|\(\?P</gu;

/** Throws a `SyntaxError`. */
export function goPattern(source: string): RegExp {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const rewritten = source.slice(prefix.length).replace(PARTS, rewrite);
  // Unicode mode refuses a lone brace or bracket, which Go takes as it is. So it is used only where it is needed.
  const needsUnicode = /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(rewritten);
  return new RegExp(rewritten, needsUnicode ? `${flags}u` : flags);
}

function rewrite(part: string): string {
  if (part.startsWith('\\Q')) return part.replace(/^\\Q|\\E$/g, '').replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  if (part.startsWith('\\x{')) return `\\u${part.slice(2)}`;
  if (/^\\[pP]./.test(part)) return `${part.slice(0, 2)}{${part[2]}}`;
  return CLASSES.get(part.slice(2, -2)) ?? ESCAPES.get(part) ?? part;
}
