import { expose, transfer } from 'comlink';
import type { Frame } from '../frames/frame.ts';
import { Engine } from './engine.ts';

/** Hands its buffers to the page instead of having them copied. */
class TransferringEngine extends Engine {
  override async nextFrame(): Promise<Frame> {
    const frame = await super.nextFrame();
    return transfer(frame, [frame.spans.buffer, frame.looks.buffer, frame.characters.buffer]);
  }

  override check(wantsSnapshot: boolean): Uint8Array | undefined {
    const snapshot = super.check(wantsSnapshot);
    return snapshot && transfer(snapshot, [snapshot.buffer]);
  }
}

// The page restarts a worker that reports an error. It would not hear of a rejection.
addEventListener('unhandledrejection', (event) => reportError(event.reason));

expose(TransferringEngine);
