// Keeps clear of the last descriptors and processes, since running into those limits does lasting harm.
import { closeSync, openSync } from 'node:fs';
import { cFunction } from './libc.ts';

/** Enough for a PTY and a run of stty. */
const SPARE_DESCRIPTORS = 16;
/** A program takes two: its process, and the thread that waits for it. */
const SPARE_TASKS = 4;
/** More than a sem_t has. */
const SEMAPHORE_BYTES = 64;
const RTLD_DEFAULT = null;

const dlsym = cFunction<[handle: null, name: string], unknown>('void *dlsym(void *, const char *)');
const semInit = cFunction<[Buffer, isShared: number, value: number]>('int sem_init(void *, int, unsigned int)');
const semPost = cFunction<[Buffer]>('int sem_post(void *)');
const createThread = cFunction<[thread: [number], attributes: null, routine: unknown, argument: Buffer]>(
  'int pthread_create(_Out_ uintptr_t *, void *, void *, void *)',
);
const joinThread = cFunction<[thread: number, result: null]>('int pthread_join(uintptr_t, void *)');

let reserved: number | undefined;
const reservers = new Set<object>();

/** Sets one descriptor aside, if there is one, so that programs can be found and stopped when all others are taken. */
export function reserveDescriptor(reserver: object): void {
  reservers.add(reserver);
  takeReserve();
}

/** Closes that descriptor once nobody needs it. */
export function releaseDescriptor(reserver: object): void {
  reservers.delete(reserver);
  if (reservers.size === 0) giveUpReserve();
}

function giveUpReserve(): void {
  if (reserved !== undefined) closeSync(reserved);
  reserved = undefined;
}

function takeReserve(): void {
  try {
    if (reservers.size > 0) reserved ??= openSync('/dev/null', 'r');
  } catch {
    // The next call tries again.
  }
}

/** Runs an `action` that opens one file at a time. */
export function withReservedDescriptor<T>(action: () => T): T {
  giveUpReserve();
  try {
    return action();
  } finally {
    takeReserve();
  }
}

/** A `spawnSync` that runs out of descriptors never gives back all that it had taken. */
export function hasSpareDescriptors(): boolean {
  const taken: number[] = [];
  try {
    while (taken.length < SPARE_DESCRIPTORS) taken.push(openSync('/dev/null', 'r'));
    return true;
  } catch {
    return false;
  } finally {
    for (const fd of taken) closeSync(fd);
  }
}

/**
 * The PTY binding aborts this process if it can fork but cannot then start a thread. Threads count against every limit
 * that processes do, so this starts some that only wait to be let go.
 */
export function hasSpareTasks(): boolean {
  if (process.platform !== 'linux') return true;
  const gate = Buffer.allocUnsafeSlow(SEMAPHORE_BYTES);
  const wait = dlsym(RTLD_DEFAULT, 'sem_wait');
  const threads: number[] = [];
  const made: [number] = [0];
  semInit(gate, 0, 0);
  while (threads.length < SPARE_TASKS && createThread(made, null, wait, gate) === 0) threads.push(made[0]);
  threads.forEach(() => semPost(gate));
  for (const thread of threads) joinThread(thread, null);
  return threads.length === SPARE_TASKS;
}
