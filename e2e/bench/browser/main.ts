// With names as arguments, only those parts: `npm run bench:browser -- flood echo`.
import { compareEchoes, compareFloods, compareRepaints } from './comparisons.ts';
import { timeWorstCases, watchIdling } from './limits.ts';
import { browser, closeRig } from './rig.ts';
import { compareShells } from './shells.ts';

const PARTS = {
  flood: compareFloods,
  echo: compareEchoes,
  repaint: compareRepaints,
  cat: compareShells,
  idle: watchIdling,
  worst: timeWorstCases,
};

try {
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`"${unknown}" is none of ${Object.keys(PARTS).join(', ')}`);
  console.log(`${await browser.version()}\n`);
  for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) await PARTS[name]();
} finally {
  await closeRig();
}
