// Runs every check, those side by side that do not need each other. `npm test` calls it once the workspace is set up.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const STEPS = [
  ['node scripts/system-tools.js', 'node scripts/build.js', 'npm run lint'],
  ['vitest run'],
  ['playwright test'],
];

async function passes(command) {
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'close');
  if (status !== 0) console.error(`\`${command}\` failed.`);
  return status === 0;
}

for (const commands of STEPS) {
  const results = await Promise.all(commands.map(passes));
  if (results.includes(false)) process.exit(1);
}
