// npm runs this before it packs the project, and when it installs it from a git URL.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';

// pnpm runs it too, in the middle of the set-up that it would start.
if (process.env.npm_config_user_agent?.startsWith('pnpm/')) process.exit(0);

// For a git URL, npm runs it twice in its own clone: after installing there, and before packing. One build is enough.
const JUST_BUILT = 'node_modules/.just-built';
const isFirstOfTwo = Boolean(process.env._PACOTE_NO_PREPARE_);
if (existsSync(JUST_BUILT)) {
  rmSync(JUST_BUILT);
  process.exit(0);
}

// These describe the install that the user asked for, and would misdirect the workspace's own.
const NOT_OURS = /^(npm_config_(global|prefix|location|dry_run|omit|production|json)|NODE_ENV)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_OURS.test(name)));

for (const script of ['scripts/setup.js', 'scripts/build.js']) {
  // Standard output is for the tarball's name.
  const { status } = spawnSync(process.execPath, [script], { env, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
if (isFirstOfTwo) writeFileSync(JUST_BUILT, '');
