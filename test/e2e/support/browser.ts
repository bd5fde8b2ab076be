import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type LaunchOptions } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

/** On Ubuntu, `chromium-browser` may be a script that only tells one to install a snap. */
function starts(program: string): boolean {
  try {
    if (process.platform !== 'win32') execFileSync(program, ['--version'], { stdio: 'ignore', timeout: 20_000 });
    return true;
  } catch {
    return false;
  }
}

async function findBrowser(): Promise<string> {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const installed = candidates.find((program) => existsSync(program) && starts(program));
  if (installed) return installed;

  if (process.platform === 'linux') {
    const packaged = await (await import('@sparticuz/chromium')).default.executablePath();
    if (starts(packaged)) return packaged;
  }
  if (!existsSync(chromium.executablePath())) {
    const cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
    execFileSync(process.execPath, [cli, 'install', 'chromium'], { stdio: 'inherit' });
  }
  return chromium.executablePath();
}

/** `CHROME_PATH`, else a Chrome on the PATH, else the Chromium of an npm package, else Playwright's own download. */
export async function launchOptions(): Promise<LaunchOptions> {
  // Through the environment, the test workers get the answer without searching again.
  process.env.CHROME_PATH = await findBrowser();
  return { executablePath: process.env.CHROME_PATH, args: QUIET };
}

export async function launchBrowser(): Promise<Browser> {
  return chromium.launch(await launchOptions());
}
