export * from './public.ts';
export { createConsoleStore, type ConsoleStore } from './linux-console.tsx';
