import { setTimeout as sleep } from 'node:timers/promises';
import type { Typist } from './typist.ts';

export const PROMPT = 'ready>';
export const SHELL = ['env', `PS1=${PROMPT}`, 'ENV=', 'sh', '-i'];
const KEYS = 'abcdefghijklmnopqrstuvwxyz'.repeat(2);
const KEY_GAP_MILLISECONDS = 100;

export interface Flood {
  name: string;
  command: string;
  size: { cols: number; rows: number };
}

export const YES: Flood = { name: 'yes', command: 'yes\r', size: { cols: 80, rows: 25 } };
/** Long lines that do not compress. */
export const NOISE: Flood = { name: 'base64', command: 'base64 -w 239 /dev/urandom\r', size: { cols: 240, rows: 67 } };

export async function echoes(typist: Typist, number: number, gap = KEY_GAP_MILLISECONDS): Promise<number[]> {
  const times = [];
  for (const key of KEYS) {
    await sleep(gap * 2 * Math.random());
    times.push(await typist.time(number, key, key));
  }
  return times;
}
