// Runs one suite of vite.config.ts with a browser at hand and, where possible, in a network of its own.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { aptInstall, findBrowser, onPath } from './find-browser.js';
import { canIsolate, isolated } from './isolate.js';

const [suite, ...rest] = process.argv.slice(2);
const env = { ...process.env, CHROME_BIN: findBrowser(), WINDOWED_CHROME_BIN: findBrowser({ windowed: true }) };
if (rest.includes('--minutes')) env.SOAK_MINUTES = rest.splice(rest.indexOf('--minutes'), 2)[1];
if (suite === 'slow' && !['nft', 'turnserver', 'firefox-esr'].every(onPath))
  aptInstall('nftables', 'coturn', 'firefox-esr');
if (process.platform === 'linux' && !onPath('Xvfb')) aptInstall('xvfb');
if (canIsolate && !onPath('ip') && !aptInstall('iproute2'))
  throw new Error('Install iproute2: as root, the tests run in a network namespace.');

const vitest = [
  process.execPath,
  fileURLToPath(new URL('../../node_modules/vitest/vitest.mjs', import.meta.url)),
  'run',
  `--project=${suite}`,
  ...rest,
];
// Installing the package needs the registry, and starts no browser.
const [program, ...args] = canIsolate && suite !== 'package' ? isolated(vitest) : vitest;
process.exit(spawnSync(program, args, { stdio: 'inherit', env }).status ?? 1);
