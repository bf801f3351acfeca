// The tests in this folder hold what release 0.1.0 (commit 3bde804) offers, against the build in dist/. That release made
// the files in fixtures/. A later release may add to them; it changes one only to correct a wrong result.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const fixturePath = (name: string) => join(import.meta.dirname, 'fixtures', name);
export const fixture = (name: string) => readFileSync(fixturePath(name));
