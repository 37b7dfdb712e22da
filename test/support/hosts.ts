// Two test hosts: network namespaces joined by a veth pair, with no way out. Needs root on Linux.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch } from './browser';
import { device } from './devices';
import { endGroup } from './server';

export const ADDRESSES = ['10.78.0.1', '10.78.0.2'];

async function host(address, onTestFinished) {
  const holder = spawn('unshare', ['--net', 'sh', '-c', 'echo; exec sleep infinity']);
  await once(holder.stdout, 'data');
  const folder = mkdtempSync(join(tmpdir(), 'tabula-'));
  onTestFinished(() => (holder.kill(), rmSync(folder, { recursive: true, force: true, maxRetries: 10 })));
  const enter = ['nsenter', `--net=/proc/${holder.pid}/ns/net`];
  const sh = (script) => execFileSync(enter[0], [enter[1], 'sh', '-ec', script]);
  return {
    address,
    pid: holder.pid,
    folder,
    enter,
    sh,
    /** WebRTC uses only the interface of the default route. */
    up: () => sh('ip link set lan up; ip route replace default dev lan'),
    drop: (match) => sh(`nft add rule inet wall in iifname lan ${match} drop`),
    start(...command) {
      const child = spawn(enter[0], [enter[1], ...command], {
        stdio: 'ignore',
        detached: true,
        env: { ...process.env, HOME: folder },
      });
      onTestFinished(() => endGroup(child));
    },
    async chromium(url) {
      const executablePath = join(folder, 'chromium');
      writeFileSync(executablePath, `#!/bin/sh\nexec ${enter.join(' ')} '${process.env.WINDOWED_CHROME_BIN}' "$@"\n`, {
        mode: 0o755,
      });
      const browser = await launch({ executablePath });
      onTestFinished(() => browser.close());
      return device(browser, url, onTestFinished);
    },
  };
}

export async function twoHosts(onTestFinished) {
  const hosts = [await host(ADDRESSES[0], onTestFinished), await host(ADDRESSES[1], onTestFinished)];
  hosts[0].sh(`ip link add lan type veth peer name lan netns ${hosts[1].pid}`);
  for (const { sh, up, address } of hosts) {
    sh(`ip link set lo up; ip link set lan addrgenmode none; ip address add ${address}/24 dev lan`);
    sh("nft 'add table inet wall; add chain inet wall in { type filter hook input priority 0; }'");
    up();
  }
  return hosts;
}
