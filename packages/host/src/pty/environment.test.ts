import { expect, test } from 'vitest';
import { programEnvironment } from './environment.ts';

test('secrets, the outer terminal and npm stay out of the environment', () => {
  const ours = { TTY1_TOKEN: 's', COLORTERM: 'truecolor', LINES: '9', npm_config_prefix: '/', EDITOR: 'vi' };
  expect(programEnvironment({ ...ours, LANG: 'C.UTF-8' })).toEqual({ EDITOR: 'vi', LANG: 'C.UTF-8' });
});

test("what npm start adds to PATH is taken out, but not what another package's script needs", () => {
  const PATH = '/tmp/tty1/node_modules/.bin:/tmp/node_modules/.bin:/npm/node-gyp-bin:/usr/bin:/bin';
  expect(programEnvironment({ PATH, npm_package_name: 'tty1' }).PATH).toBe('/usr/bin:/bin');
  expect(programEnvironment({ PATH, npm_package_name: 'other' }).PATH).toBe(PATH);
});

test.each([{}, { LC_ALL: 'C', LANG: 'C.UTF-8' }, { LANG: 'de_DE.ISO-8859-1' }, { LANG: 'xx_XX.UTF-8' }])(
  'the locale %j gives way to one that has UTF-8',
  (locale) => expect(programEnvironment(locale)).toEqual({ LANG: 'C.UTF-8' }),
);
