/**
 * Answers STUN binding requests (RFC 8489). A browser hides its address behind an mDNS name, which
 * is of no use where the Wi-Fi drops multicast. The answer tells it an address that it may pass on.
 */
import { createSocket, type Socket } from 'node:dgram';

const BINDING_REQUEST = 0x0001;
const BINDING_SUCCESS = 0x0101;
const XOR_MAPPED_ADDRESS = 0x0020;
const COOKIE = 0x2112a442;
const HEADER_BYTES = 20;
const IPV4 = 1;

export function answerStun(request: Buffer, address: string, port: number): Buffer | null {
  if (
    request.length < HEADER_BYTES ||
    request.readUInt16BE(0) !== BINDING_REQUEST ||
    request.readUInt32BE(4) !== COOKIE
  )
    return null;
  const answer = Buffer.alloc(HEADER_BYTES + 12);
  request.copy(answer, 0, 0, HEADER_BYTES);
  answer.writeUInt16BE(BINDING_SUCCESS, 0);
  answer.writeUInt16BE(12, 2);
  answer.writeUInt16BE(XOR_MAPPED_ADDRESS, 20);
  answer.writeUInt16BE(8, 22);
  answer.writeUInt16BE(IPV4, 24);
  answer.writeUInt16BE(port ^ (COOKIE >>> 16), 26);
  answer.writeInt32BE(Buffer.from(address.split('.').map(Number)).readInt32BE() ^ COOKIE, 28);
  return answer;
}

/** Resolves to null if the port is taken. */
export function serveStun(port: number): Promise<Socket | null> {
  const socket = createSocket('udp4', (request, from) => {
    const answer = from.port > 0 && answerStun(request, from.address, from.port);
    if (answer) socket.send(answer, from.port, from.address, () => {});
  });
  return new Promise((resolve) => socket.on('error', () => resolve(null)).bind(port, () => resolve(socket)));
}
