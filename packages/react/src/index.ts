export * from './public.ts';
export { createConsoleStore, type ConsoleStore } from './store.ts';
