// npm's `prepare`: builds what the package ships. It is the one script that both `npm pack` and an install from git run.
import { execSync } from 'node:child_process';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { bundleInto } from './bundle.js';
import { browserLibraryInto, writeTypes } from './library.js';
import { buildSite, isSiteFresh } from './site.js';
import { DIST, ROOT } from './sources.js';

const { npm_command: npmCommand = '', npm_config_global_prefix: globalPrefix = '', INIT_CWD = ROOT } = process.env;
const isGlobal = process.env.npm_config_global === 'true' || process.env.npm_config_location === 'global';
const isGitInstall = basename(ROOT).startsWith('git-clone');

/** `npm ci` runs this script too, as does npm's setting up of its clone from git. Neither has a use for a build. */
function isOnlySettingUp() {
  const startedHere = (realpathSync(INIT_CWD) + sep).startsWith(ROOT);
  return ['ci', 'install'].includes(npmCommand) && startedHere && (!isGlobal || isGitInstall);
}

/**
 * With -g, npm sets up its clone from git globally too. That installs no build tools, and swaps the package's new folder
 * for a link to the clone, which is soon deleted. The folder loses its dependencies, so the package bundles its only one.
 */
function restoreGlobalFolder() {
  const folder = join(globalPrefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/busbar');
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== resolve(ROOT)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

/** @param {string} folder */
function licenceOf(folder) {
  const files = readdirSync(resolve(ROOT, folder)).filter((name) => /^(licen[cs]e|notice)/i.test(name));
  const texts = files.map((name) => readFileSync(resolve(ROOT, folder, name), 'utf8'));
  return [`== ${folder.split('node_modules/').at(-1)} ==`, ...texts].join('\n\n');
}

if (!isOnlySettingUp()) {
  if (isGlobal && isGitInstall) restoreGlobalFolder();
  if (!existsSync(join(ROOT, 'node_modules/vite')))
    execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund', {
      cwd: ROOT,
      stdio: ['ignore', process.stderr, process.stderr],
    });
  for (const folder of ['cli', 'browser']) rmSync(join(DIST, folder), { recursive: true, force: true });
  const packages = await bundleInto(join(DIST, 'cli'));
  writeFileSync(join(DIST, 'cli/LICENCES.txt'), packages.sort().map(licenceOf).join('\n\n'));
  await browserLibraryInto(join(DIST, 'browser'));
  await writeTypes(join(DIST, 'cli/api.d.ts'));
  if (!isSiteFresh()) buildSite();
}
