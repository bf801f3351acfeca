import { expect, test } from 'vitest';
import { parseSettings } from './settings.ts';

test('a shell starts as linux-7.3, but a stored linux is still 6.12', () => {
  expect(parseSettings(null)).toMatchObject({ dialect: 'linux-7.3', display: undefined, font: 'default' });
  expect(parseSettings('{"version":1,"dialect":"linux"}').dialect).toBe('linux');
});

test('settings that were stored before Alt+arrows had one keep the switching', () => {
  expect(parseSettings('{"version":1,"zoom":2}')).toMatchObject({ zoom: 2, sendsAltArrows: false });
});
