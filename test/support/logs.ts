import { between, seededRandom } from '../../src/kernel/random';

/** A run of processes that keep vector clocks, as GoVector would log it. */
export function randomRun(seed, hosts, length) {
  const random = seededRandom(seed);
  const clocks = hosts.map(() => ({}));
  const inboxes = hosts.map(() => []);
  return Array.from({ length }, (_, number) => {
    const at = between(random, 0, hosts.length - 1);
    const [host, clock] = [hosts[at], clocks[at]];
    for (const other of inboxes[at].splice(0, between(random, 0, 2)))
      for (const name in other) clock[name] = Math.max(clock[name] ?? 0, other[name]);
    clock[host] = (clock[host] ?? 0) + 1;
    for (const inbox of inboxes) if (inbox !== inboxes[at] && random() < 1 / hosts.length) inbox.push({ ...clock });
    return { host, clock: { ...clock }, text: `event ${number}` };
  });
}

export const clockLine = ({ host, clock }) => `${host} ${JSON.stringify(clock)}`;
export const asLog = (run) => run.map((event) => `${clockLine(event)}\n${event.text}\n`).join('');
