// What the command uses. Users get only `public.ts`.
export * from './public.ts';
export { Session } from './session.ts';
export { parseSize } from './size.ts';
