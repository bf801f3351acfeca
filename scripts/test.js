// Runs every check, those side by side that do not need each other. `npm test` calls it once the workspace is set up.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const STEPS = [['node scripts/system-tools.js', 'node scripts/build.js'], ['vitest run'], ['playwright test']];
/** Nothing waits for this, so it takes the time that the steps leave idle. */
const ALONGSIDE = 'nice -n 19 npm run lint';

async function passes(command) {
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'close');
  if (status !== 0) console.error(`\`${command}\` failed.`);
  return status === 0;
}

async function stepsPass() {
  for (const commands of STEPS) if ((await Promise.all(commands.map(passes))).includes(false)) return false;
  return true;
}

const [areTestsGood, isLintGood] = await Promise.all([stepsPass(), passes(ALONGSIDE)]);
if (!isLintGood) console.error('The lint has failed. To see why without the rest, use `npm run lint`.');
process.exitCode = areTestsGood && isLintGood ? 0 : 1;
