import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';

const { env } = process;

export const onPath = (name) =>
  (env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)])
    .find(existsSync);

/** The headless shell comes first, because it opens a tab in little more than half the time. */
function installed(windowed) {
  const windows = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean);
  return [
    !windowed && onPath('chromium-headless-shell'),
    ...['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'].map(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    ...windows.map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
    ...windows.map((folder) => join(folder, 'Microsoft', 'Edge', 'Application', 'msedge.exe')),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

/** Installs Debian packages, where this process may. Returns whether it did. */
export function aptInstall(...packages) {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return false;
  const options = { stdio: 'inherit', env: { ...env, DEBIAN_FRONTEND: 'noninteractive' } };
  try {
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-y', '-qq', ...packages], options);
    return true;
  } catch {
    return false;
  }
}

/** The path of a Chromium: from CHROME_BIN, the PATH or the usual places, or else newly installed. */
export function findBrowser({ windowed = false } = {}) {
  if (env.CHROME_BIN && !(windowed && /headless.shell/.test(env.CHROME_BIN))) {
    const named = existsSync(env.CHROME_BIN) ? env.CHROME_BIN : onPath(env.CHROME_BIN);
    if (!named) throw new Error(`CHROME_BIN is set to ${env.CHROME_BIN}, which does not exist.`);
    return named;
  }
  if (!installed(windowed)) aptInstall('chromium', 'chromium-headless-shell');
  if (!installed(windowed)) {
    const cli = join(dirname(createRequire(import.meta.url).resolve('playwright-core')), 'cli.js');
    execFileSync(process.execPath, [cli, 'install', 'chromium'], { stdio: 'inherit' });
  }
  return installed(windowed);
}
