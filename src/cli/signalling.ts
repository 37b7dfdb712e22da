/** A PeerServer on the same port as the page, and the file by which the page learns of it. */
import express from 'express';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { networkInterfaces } from 'node:os';
import { ExpressPeerServer } from 'peer';
import { WebSocketServer } from 'ws';

/** An offer is a few kilobytes. */
const MAX_FRAME_BYTES = 65_536;

export function attachSignalling(server: Server): void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES });
  const peers = ExpressPeerServer(server, { path: '/', allow_discovery: false, createWebSocketServer: () => sockets });
  // Without a listener, one malformed frame would end the process.
  peers.on('error', () => {});
  // Mounting starts it. No request is ever routed there, so it has no way to list its peers.
  express().use(peers);
  server.on('upgrade', (request, socket, head) => {
    if (request.url?.startsWith('/peerjs?'))
      sockets.handleUpgrade(request, socket, head, (client) => sockets.emit('connection', client, request));
    // Any other is left to whoever else listens, as Vite does.
    else if (server.listenerCount('upgrade') === 1) socket.destroy();
  });
}

/** This machine's IPv4 addresses, the likeliest to reach a phone first. */
export function lanAddresses(): string[] {
  const isVirtual = (name: string): number =>
    Number(/^(docker|br-|veth|virbr|vbox|vmnet|vEthernet|utun|tun|tailscale|wg|bridge)/i.test(name));
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => isVirtual(a) - isVirtual(b))
    .flatMap(([, addresses = []]) => addresses)
    .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'))
    .map(({ address }) => address);
}

/** Answers the request if it is for `tabula.json`. The addresses are looked up each time, since a laptop moves. */
export function answerHome(
  request: IncomingMessage,
  response: ServerResponse,
  lan: boolean,
  stun: number | null,
): boolean {
  if (request.url !== '/tabula.json') return false;
  response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify({ lan: lan ? lanAddresses() : [], stun }));
  return true;
}
