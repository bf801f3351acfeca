import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../host/test/helpers.ts';
import { goPattern } from './patterns.ts';
import { readTape } from './read.ts';

function read(content, others = {}) {
  const folder = temporaryFolder();
  for (const [name, data] of Object.entries({ 'a.tape': content, ...others })) writeFileSync(join(folder, name), data);
  return readTape(join(folder, 'a.tape'));
}

const stepsOf = (...args) =>
  read(...args).steps.map((step) =>
    Object.values({ ...step, place: '' })
      .join(' ')
      .trim(),
  );

test.for([
  ['Type "a # b"  # a comment', 'type 50 a # b'],
  ['Type@.5 \'"a"\' `\\n` word', 'type 500 "a" \\n word'],
  ['Type "a"\n  "b"', 'type 50 a b'],
  ['Type "to the end', 'type 50 to the end'],
  ['Type ls Enter Sleep 1', 'type 50 ls', 'press Enter 50 1', 'sleep 1000'],
  ['Set TypingSpeed 10ms\nDown 3\nF1@1s 2', 'press Down 10 3', 'press F1 1000 2'],
  ['Ctrl+Alt+F2 Shift+Tab', 'press Ctrl+Alt+F2 50 1', 'press Shift+Tab 50 1'],
  ['Ctrl+@ Alt+. Alt+"1" Ctrl+\\', ...['Ctrl+@', 'Alt+.', 'Alt+1', 'Ctrl+\\'].map((key) => `press ${key} 50 1`)],
  ['Sleep 500 ms Sleep 1m Sleep 2.5s', 'sleep 500', 'sleep 60000', 'sleep 2500'],
  ['Wait', 'wait Line 15000 />$/'],
  ['Wait+Screen@2s /a\\/b/', 'wait Screen 2000 /a\\/b/'],
  ['Set WaitTimeout 1\nSet WaitPattern /\\$$/\nWait+Line', 'wait Line 1000 /\\$$/'],
  ['Hide Copy "x" Paste Show Screenshot out/a.png', 'hide', 'paste x', 'show', 'screenshot out/a.png'],
])('%j is read', ([content, ...steps]) => {
  expect(stepsOf(content)).toEqual(steps);
});

test('what is not a step is gathered, and what means nothing on a console is named once', () => {
  const tape = read(`Output a.gif Output "b c.txt" Output d.mp4\nRequire vim\nEnv A "b c"\nSet Shell zsh
    Set Theme { "red":\n "#ff0000" }\nSet FontSize 2 Set FontSize 3 Set LoopOffset 5% ScrollUp@1 2\nSet PlaybackSpeed .5`);
  expect(tape).toEqual({
    steps: [],
    outputs: [
      { path: 'a.gif', format: 'gif' },
      { path: 'b c.txt', format: 'text' },
    ],
    required: [{ command: 'vim', place: expect.stringMatching(/a.tape: line 2$/) }],
    env: { A: 'b c' },
    shell: 'zsh',
    playbackSpeed: 0.5,
    note: expect.stringMatching(/: Output "d.mp4", Theme, FontSize, LoopOffset, ScrollUp$/),
  });
});

test('a tape reads the same however an editor has saved it', () => {
  const text = '# é\nType "é"\n\nEnter\n';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const forms = [
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    text.replaceAll(' ', '\xa0'),
  ];
  for (const form of [...forms, utf16, Buffer.from(utf16).swap16()]) {
    expect(read(form).steps).toMatchObject([{ text: 'é' }, { key: 'Enter', place: expect.stringMatching(/line 4$/) }]);
  }
});

test('Source takes in steps and settings, but no Output', () => {
  const others = { 'b.tape': 'Output b.gif Set TypingSpeed 0 Source c.tape', 'c.tape': 'Tab' };
  expect(stepsOf('Source b.tape Source c.tape Up', others)).toEqual(['press Tab 0 1', 'press Tab 0 1', 'press Up 0 1']);
  expect(read('Source b.tape', others).outputs).toEqual([]);
});

test.for(
  [
    ['Type "a"\nFoo', 'line 2: expected a command, such as Type, Enter or Sleep, not "Foo"'],
    ['Set Theme {\n}\n\x1b[2J', 'line 3: expected a command, such as Type, Enter or Sleep, not "\ufffd[2J"'],
    ['constructor', 'line 1: expected a command'],
    ['Type “a”', 'expected text in straight quotes, not "“a”"'],
    ['Type Enter', 'expected text in straight quotes'],
    ['Sleep\n1', 'line 1: expected a time'],
    ['Sleep 0,5', 'not "0,5"'],
    ['Sleep 9999m', 'a day at most'],
    ['Down 1.5', 'a count must be a whole number'],
    ['Ctrl+Foo', 'there is no key "Foo"'],
    ['Ctrl C', 'expected + and a key'],
    ['Set Foo 1', 'there is no setting "Foo"'],
    ['Set PlaybackSpeed 0', 'expected a number from'],
    ['Wait /(/', 'the pattern "(" is wrong'],
    ['Wait+All', 'expected Line or Screen'],
    ['Screenshot a.jpg', 'must end in .png'],
    ['Env A=b', 'write Env NAME "value"'],
    ['Paste', 'needs a Copy first'],
    [Buffer.from('Tab\nType "\xe9"', 'latin1'), 'line 2: this is not UTF-8'],
    ['Source none.tape', 'line 1: there is no tape "none.tape"'],
    ['Source back.tape', 'back.tape: line 2: "a.tape" is being read already'],
    ['Source empty.tape\n'.repeat(300), 'line 257: Source can be used 256 times at most'],
    ['Tab\n'.repeat(100_001), 'line 100001: a tape can have 100000 steps at most'],
  ].map(([content, message]) => [message, content]),
)('a wrong tape is refused: %s', ([message, content]) => {
  expect(() => read(content, { 'back.tape': '\nSource a.tape', 'empty.tape': '' })).toThrow(message);
});

test.for([
  ['(?i)^done$', 'DONE', 'done!'],
  ['\\A[[:digit:][:upper:]]+\\z', '1A', '1a'],
  ['(?P<n>a)\\Q.*\\E', 'a.*', 'ab'],
  ['\\pL\\x{2500}', 'é─', '1─'],
  ['\\[x] {', '[x] {', 'x {'],
])('the pattern %s means what it does in Go', ([source, good, bad]) => {
  expect([good, bad].map((text) => goPattern(source).test(text))).toEqual([true, false]);
});
