export { malformed, ProtocolError } from './fields.ts';
export * from './limits.ts';
export * from './messages.ts';
