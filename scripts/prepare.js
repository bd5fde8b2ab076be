// npm's `prepare`: builds what the package ships. It is the one script that both `npm pack` and an install from git run.
import { execSync } from 'node:child_process';
import { existsSync, realpathSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import { bundleInto } from './bundle.js';
import { buildSite, isSiteFresh } from './site.js';
import { DIST, ROOT } from './sources.js';

const { npm_command: npmCommand = '', npm_config_global: isGlobal, INIT_CWD: startFolder = ROOT } = process.env;

/** `npm ci` in the checkout runs this script too, and has no use for a build. */
const isSettingUpCheckout =
  ['ci', 'install'].includes(npmCommand) && isGlobal !== 'true' && (realpathSync(startFolder) + sep).startsWith(ROOT);

if (!isSettingUpCheckout) {
  if (!existsSync(join(ROOT, 'node_modules/vite')))
    execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund', {
      cwd: ROOT,
      stdio: ['ignore', process.stderr, process.stderr],
    });
  rmSync(join(DIST, 'cli'), { recursive: true, force: true });
  await bundleInto(join(DIST, 'cli'));
  if (!isSiteFresh()) buildSite();
}
