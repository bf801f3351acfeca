import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBytes, readParts, readRecording, RecordingError } from './index.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const read = (file, options = {}) => readRecording(Buffer.from(file), options);
const outputOf = async (file, options = {}) => Buffer.from((await read(file, options)).output).toString();

describe('text', () => {
  const TEXT = 'Grüße ──────\n\x1b[1mПривет\x1b[m мир\n';
  test.each([
    ['LF', TEXT],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['mixed line ends', TEXT.replace('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16LE and no mark', utf16(TEXT)],
    ['UTF-16BE and no mark', utf16(TEXT).swap16()],
    ['gzip', gzipSync(utf16(`\ufeff${TEXT}`))],
  ])('with %s reads the same', async (_, file) => {
    expect(await outputOf(file)).toBe(TEXT.replaceAll('\n', '\r\n'));
  });

  test.each([
    ['a redrawn line', '10%\r20%\r30%'],
    ['a full-screen capture', '\x1b[2;3Ha\nb\r\n'],
    ['padding', 'a\r\n\0\0\0\0b \0'],
    ['text whose pairs of bytes spell wide spaces', '\t \t ( ( ) '],
    ['JSON', '{"version":"1.0","width":3}'],
    ['nothing', ''],
  ])('%s is left alone', async (_, file) => {
    expect(await outputOf(file)).toBe(file);
  });

  test('raw takes any bytes as they are', async () => {
    const file = latin1('\xff\xfea\nb\xe9');
    expect([...(await read(file, { raw: true })).output]).toEqual([...file]);
  });

  test.each([
    ['windows-1252', '\x80 \x93\xe9\x94', '€ “é”'],
    ['latin-1', '\xe9', 'é'],
    ['KOI8_R', '\xf0\xd2\xc9', 'При'],
    ['cp932', '\x93\xfa\x96\x7b', '日本'],
    ['IBM437', '\x82\xc9\xff', 'é╔\u00a0'],
    ['utf16', 'a\0', 'a'],
    ['cp1252', '\xef\xbb\xbf\xc3\xa9', 'é'],
  ])('the encoding %s can be named', async (encoding, file, text) => {
    expect(await outputOf(latin1(file), { encoding })).toBe(text);
  });

  test.each([
    ['8-bit mode', '\x1b%@caf\xe9 '],
    ['ISO 2022', '\x1b-A\x1b~caf\xe9 '],
    ['the PC font', '\x1b[11m\xc9\xcd\x1b[10m'],
    ['a character cut off at the end', '\xc3\xa9\xe2\x94'],
  ])('%s explains bytes that are not UTF-8', async (_, file) => {
    expect([...(await read(latin1(file))).output]).toEqual([...latin1(file)]);
  });

  test.each([
    [/line 2: byte 0xe9 is not UTF-8$/, latin1('one\ncaf\xe9 noir')],
    [/line 1: byte 0xe9/, latin1('caf\xe9')],
    [/line 1: byte 0xb0/, latin1('\x1b[1m1\xb0 2\xb0 3\xb0 4\xb0\x1b(B\x1b)0')],
    [/UTF-32/, latin1('\xff\xfe\0\0a\0\0\0')],
    [/not with gzip/, latin1('(\xb5/\xfd\0')],
    [/gzip data is damaged/, gzipSync('some text').subarray(0, 15)],
  ])('a bad file is refused: %s', async (message, file) => {
    await expect(read(file)).rejects.toThrow(message);
  });

  test('with a stray byte plays, and the warning names its line, however far in', async () => {
    const file = Buffer.concat([Buffer.from('é\n'.repeat(400_000)), latin1('\xfcber')]);
    expect((await read(file)).warning.message).toMatch('line 400001: byte 0xfc');
  });

  test('whose CRs may be meant either way starts new lines, and says so', async () => {
    expect((await read('step 1\rstep 2\rstep 3\r')).warning.remedies).toEqual(['raw']);
  });

  test.each([0, 1, 2, 5, 100])('in gzip may have several members, and %i zeros after them', async (zeros) => {
    const [long, padding] = ['x'.repeat(300), Buffer.alloc(zeros)];
    expect(await outputOf(Buffer.concat([gzipSync(long), padding]))).toBe(long);
    expect(await outputOf(Buffer.concat([gzipSync('a'), gzipSync(''), gzipSync(long), padding]))).toBe(`a${long}`);
  });

  test('an unknown encoding is named', async () => {
    await expect(read('a', { encoding: 'klingon' })).rejects.toThrow('unknown encoding "klingon"');
  });
});

describe('an asciicast', () => {
  const V1 = '{"stdout":[[0.5,"a"],[1,"b"]],"version":1,"width":20,"height":5}';
  const V2 = '{"version":2,"width":20,"height":5}\n[0.5,"o","é\\n"]\n[1,"i","x"]\n[2,"r","30x6"]\n[2.5,"o","b"]\n';
  const V3 =
    '{"version":3,"term":{"cols":20,"rows":5}}\n# note\n[0.5,"o","é\\n"]\n[0.5,"m",""]\n[1,"r","30x6"]\n[0.5,"o","b"]';

  test.each([
    ['version 2', V2],
    ['version 3', V3],
    ['CRLF and blank lines', `\r\n${V2.replaceAll('\n', '\r\n\r\n')}`],
    ['UTF-16', utf16(`\ufeff${V3}`)],
    ['gzip', gzipSync(V2)],
  ])('in %s gives its size, output and times', async (_, file) => {
    const moments = [
      { time: 0.5, end: 3 },
      { time: 2, end: 3, size: { cols: 30, rows: 6 } },
      { time: 2.5, end: 4 },
    ];
    expect(await read(file)).toMatchObject({ kind: 'asciicast', cols: 20, rows: 5, duration: 2.5, moments });
    expect(await outputOf(file)).toBe('é\nb');
  });

  test('of version 1 counts time from the frame before', async () => {
    expect(await read(V1)).toMatchObject({ cols: 20, rows: 5, duration: 1.5 });
  });

  test('keeps its markers', async () => {
    expect((await read(V3.replace('""', '"here"'))).markers).toEqual([{ time: 1, label: 'here' }]);
  });

  test.each([
    ['xterm-256color', 'xterm'],
    ['tmux', 'xterm'],
    ['vt100', 'vt102'],
    ['linux', undefined],
  ])('from the terminal %s plays as %s', async (TERM, dialect) => {
    const file = V2.replace('}', `,"env":${JSON.stringify({ TERM })}}`);
    expect((await read(file)).dialect).toBe(dialect);
    expect((await read(file, { asksLinux: true })).dialect).toBeUndefined();
  });

  test('that needs xterm and names no terminal says so, unless a dialect is chosen', async () => {
    const file = V2.replace('"b"', '"\\u001b[?1049h"');
    expect((await read(file)).warning.remedies).toEqual(['dialect']);
    expect((await read(file, { dialect: 'linux' })).warning).toBeUndefined();
  });

  test("from xterm says that its font's icons will show as other glyphs", async () => {
    const file = V2.replace('}', ',"env":{"TERM":"xterm"}}');
    expect((await read(file.replace('"b"', '"\uf07c"'))).warning.message).toMatch('icons from U+F000');
    expect((await read(file.replace('"b"', '"\ufffd"'))).warning).toBeUndefined();
  });

  test('shortens pauses to its idle time limit', async () => {
    expect((await read(V2.replace('}', ',"idle_time_limit":0.25}'))).duration).toBe(1);
  });

  test('that is cut short plays up to its last whole line', async () => {
    expect((await read(V2.slice(0, -4))).warning.message).toMatch('line 5 is cut short');
    expect(await outputOf(V2.slice(0, -4))).toBe('é\n');
  });

  test.each([
    ['line 3: not valid JSON', V2.replace('"x"]', '"x')],
    ['line 3: expected an event', V2.replace('[1,', '["1",')],
    ['line 3: expected an event', V2.replace('[1,', '[-1,')],
    ["line 5: the event's data", V2.replace('"b"', '7')],
    ['line 4: the size', V2.replace('30x6', '30')],
    ['line 1: the size is not given as two numbers', V2.replace('20', '"20"')],
    ['line 1: the size', V2.replace('20', '2000000')],
    ['line 1: expected the header', V2.replace('}', '')],
    ['version 1 is cut short', V1.slice(0, -3)],
    ['frame 2: expected an event', V1.replace('[1,', '[null,')],
  ])('that is broken names the line: %s', async (message, file) => {
    await expect(read(file)).rejects.toThrow(message);
  });
});

describe('a typescript', () => {
  const typescript = (body) =>
    `Script started on 2026-01-02 03:04:05+00:00 [TERM="linux" TTY="/dev/pts/1" COLUMNS="40" LINES="10"]\n${body}` +
    '\nScript done on 2026-01-02 03:04:06+00:00 [COMMAND_EXIT_CODE="0"]\n';
  const FILE = typescript('é\r\nb');
  const timed = (timing) => ({ timing: Buffer.from(timing) });

  test.each([FILE, FILE.replace('Script started on', 'Скрипт запущен').replace('Script done on', 'Скрипт завершён')])(
    'loses its first and last lines and keeps its size %#',
    async (file) => {
      expect(await read(file)).toMatchObject({ kind: 'typescript', cols: 40, rows: 10, duration: 0 });
      expect(await outputOf(file)).toBe('é\r\nb');
    },
  );

  test.each(['\n', '\r\n', '\r'])('saved again with %j for line ends reads the same', async (end) => {
    const file = typescript('a\n\x1b[Hb\n').replaceAll('\n', end);
    expect(await outputOf(file)).toMatch(/^a\r\n\x1b\[Hb\r\n\r?$/);
  });

  test('from BSD loses the lines of its command too', async () => {
    const date = 'Thu Jan  1 10:00:00 2026';
    const file = `Script started on ${date}\nCommand: ls\none\r\n\nCommand exit status: 0\nScript done on ${date}\n`;
    expect(await outputOf(file)).toBe('one\r\n');
  });

  test('of two runs may have mixed line ends', async () => {
    expect(await outputOf(typescript('a\r\n') + typescript('b').replace('\n', '\r\n'))).toBe('a\r\nb');
  });

  test('follows a classic timing file', async () => {
    expect((await read(FILE, timed('0.5 1\r\n1,25 4\r\n'))).moments).toEqual([
      { time: 0.5, end: 1 },
      { time: 1.75, end: 5 },
    ]);
  });

  test('follows an advanced timing file, and hides logged input', async () => {
    const options = timed('H 0.0 OUTPUT_LOG io\nH 0.0 INPUT_LOG io\nO 1 1\nI 1 6\nS 1 SIGWINCH ROWS=3 COLS=9\nO 1 1\n');
    expect(await outputOf(typescript('asecretb'), options)).toBe('ab');
    expect((await read(typescript('asecretb'), options)).moments[1]).toEqual({
      time: 3,
      end: 1,
      size: { cols: 9, rows: 3 },
    });
  });

  test('in a legacy encoding may split a character between two writes', async () => {
    const options = { ...timed('0 1\n0 1\n'), encoding: 'shift_jis' };
    expect(await outputOf(latin1(typescript('\x93\xfa')), options)).toBe('日');
    expect((await read(latin1(typescript('\x93\xfa')))).warning.remedies).toEqual(['encoding']);
  });

  test('with the wrong timing file says so', async () => {
    await expect(read(FILE, timed('0.5 1\nsoon 4'))).rejects.toThrow('timing file, line 2: expected a delay');
    await expect(read(FILE, timed('0.5 1\n1 40'))).rejects.toThrow('timing file, line 2: counts 41 bytes');
    expect((await read(FILE, timed('0.5 1'))).warning.message).toMatch('last 4 bytes');
  });
});

test('a ttyrec keeps its times, and plays up to a cut', async () => {
  const frame = (seconds, text) => [Buffer.from(Uint32Array.of(seconds, 0, text.length).buffer), Buffer.from(text)];
  const file = Buffer.concat([...frame(100, 'one'), ...frame(103, 'two'), ...frame(104, 'three')]);
  expect(await read(file)).toMatchObject({ kind: 'ttyrec', duration: 4, warning: undefined });
  expect((await read(file.subarray(0, -1))).warning.message).toMatch('frame 3 is cut short');
  expect(await outputOf(file.subarray(0, -1))).toBe('onetwo');
});

test.each([
  ['a log', '', 'é line\n'],
  ['an asciicast', '{"version":3,"term":{"cols":9,"rows":2}}\n', '[0.1,"o","é line\\r\\n"]\n'],
  ['a typescript', 'Script started on Thu Jan  1 10:00:00 2026\n', 'é line\r\n'],
])('%s comes in parts, without the file being read far ahead', async (_, header, line) => {
  let chunks = 0;
  async function* endless() {
    yield Buffer.from(header);
    for (; ; chunks++) yield Buffer.from(line.repeat(1000));
  }
  let length = 0;
  for await (const { output } of readParts(endless(), {}, expect.unreachable)) {
    expect(Buffer.from(output).toString().replaceAll('é line\r\n', '')).toBe('');
    if ((length += output.length) > 1_500_000) break;
  }
  expect(chunks).toBeLessThan(300);
});

describe('the size limit', () => {
  test('counts bytes after decompression', async () => {
    const file = gzipSync(Buffer.alloc(3 << 20));
    await expect(readBytes(file, 2 << 20)).rejects.toThrow('larger than the limit of 2 MiB');
    expect(await readBytes(new Blob([file]), 3 << 20)).toHaveLength(3 << 20);
  });

  test('ends an endless stream', async () => {
    const chunk = new Uint8Array(1 << 20);
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(chunk) });
    await expect(readRecording(endless, { limit: 3 << 20 })).rejects.toThrow('3 MiB');
  });
});

test('any mixture of the formats is read or refused with a message', async () => {
  const pieces = [
    '{"version":2,"width":9,"height":2}',
    '{"version":3,"term":null}',
    'null',
    '[1,"o","a"]',
    '[1,"r","x"]',
    '\n',
    '\r',
    '\0',
    '\x1a',
    '\x1b[',
    '\xff\xfe',
    '\xdb\xdb\xdb',
    '\x1f\x8b',
    'Script started on x\n',
    'SAUCE00'.padEnd(128, '\x01'),
  ];
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...pieces)), (parts) =>
    read(latin1(parts.join(''))).then(
      ({ moments, output }) => (moments.at(-1)?.end ?? 0) === output.length,
      (error) => error instanceof RecordingError,
    ),
  );
  expect((await fc.check(property, { seed: 1, numRuns: 1000 })).counterexample).toBeNull();
});

test.each([
  [undefined, ['xterm', undefined, undefined]],
  [null, ['xterm', undefined, undefined]],
  [{ dialect: 'linux-7.3', display: 'framebuffer' }, ['linux-7.3', 'framebuffer', undefined]],
  [{ dialect: 'linux-9', display: 'vga' }, ['xterm', 'vga', expect.stringContaining('unknown dialect')]],
])('an asciicast that notes the console %j', async (tty1, expected) => {
  const header = JSON.stringify({ version: 2, width: 5, height: 1, env: { TERM: 'xterm' }, tty1 });
  const { dialect, display, warning } = await readRecording(Buffer.from(`${header}\n[0, "o", "a"]\n`));
  expect([dialect, display, warning?.message]).toEqual(expected);
});
