export { prepareBridge, type BridgeOptions } from './bridge/bridge.ts';
export { errorCode, Failure, logFault, survive } from './failure.ts';
export { cannotWrite, failUnlessReaderLeft, readNamedFile, systemMessage } from './files.ts';
export { Getty } from './getty.ts';
export { LiveMachine } from './live-machine.ts';
export { inheritedEnvironment, NOT_EXECUTABLE, requireCommand, workingDirectory } from './pty/environment.ts';
export { binding } from './pty/native.ts';
export { SIGNAL_EXIT_BASE } from './pty/pty.ts';
