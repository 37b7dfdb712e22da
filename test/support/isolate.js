/** WebRTC sends packets on every interface. As root on Linux, browsers therefore get a network with no way out. */
export const canIsolate = process.platform === 'linux' && process.getuid() === 0;

const LOOPBACK = ['ip link set lo up'];
/** WebRTC ignores a machine without a default route, so there is one. It leads nowhere. */
const DEAD_END = [
  'ip link add tabula0 type veth peer name tabula1',
  // An IPv6 address that turned up a second later would make Chromium drop its connections.
  'ip link set tabula0 addrgenmode none',
  'ip link set tabula1 addrgenmode none',
  'ip address add 10.77.0.1/24 dev tabula0',
  'ip link set tabula0 up',
  'ip link set tabula1 up',
  'ip route add default dev tabula0',
];

/** The command line that runs `command` in a new network namespace; with `offline`, as in flight mode. */
export function isolated(command, { offline = false } = {}) {
  const script = [...LOOPBACK, ...(offline ? [] : DEAD_END), 'exec "$@"'].join(' && ');
  return ['unshare', '--net', 'sh', '-c', script, 'sh', ...command];
}
