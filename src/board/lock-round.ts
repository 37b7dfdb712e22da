/**
 * One round of the edit lock: a textbook algorithm, run unchanged among a fixed list of members.
 *
 * Both algorithms assume that nobody crashes and nothing is lost. Within a round that is made true:
 * perfect links repair losses, and a crash, a restart or a join ends the round.
 */
import * as link from '../algorithms/links/go-back-n';
import * as ra from '../algorithms/mutex/ricart-agrawala';
import * as ring from '../algorithms/mutex/token-ring';
import type { Context, NodeId } from '../kernel/algorithm';
import type { LockAlgorithm, MutexMessage } from './protocol';

type Mutex = { algorithm: 'ricart-agrawala'; state: ra.State } | { algorithm: 'token-ring'; state: ring.State };

export interface LockRound {
  readonly algorithm: LockAlgorithm;
  readonly nodes: readonly NodeId[];
  readonly link: link.State<MutexMessage>;
  /** Null until this node takes part. Its messages wait in the backlog meanwhile. */
  mutex: Mutex | null;
  backlog: { from: NodeId; message: MutexMessage }[];
  /** The nodes that have told the token's maker that they hold no earlier grant. */
  readonly ready: NodeId[];
}

export type WireMessage = link.Numbered<MutexMessage> | link.Receipt;
export type RoundContext = Context<WireMessage>;

export const newRound = (algorithm: LockAlgorithm, nodes: readonly NodeId[]): LockRound => ({
  algorithm,
  nodes,
  link: {},
  mutex: null,
  backlog: [],
  ready: [],
});

/**
 * Called once this node holds no grant from an earlier round. Until then nobody can enter in this
 * one: Ricart–Agrawala lacks this node's REPLY, and the ring's token lacks its READY.
 */
export function takePart(round: LockRound, ctx: RoundContext): void {
  const inner = overPerfectLinks(round, ctx);
  const [maker = ctx.self] = round.nodes;
  if (round.algorithm === 'ricart-agrawala') {
    round.mutex = { algorithm: round.algorithm, state: ra.ricartAgrawala.init() };
  } else {
    if (maker !== ctx.self) inner.send(maker, { type: 'READY' });
    else if (round.ready.length < round.nodes.length - 1) return;
    else ctx.output('make-token');
    round.mutex = { algorithm: round.algorithm, state: ring.tokenRing.init(inner) };
  }
  for (const { from, message } of round.backlog.splice(0)) hand(round, ctx, from, message);
}

export function act(round: LockRound, ctx: RoundContext, action: 'request' | 'release'): void {
  const { mutex } = round;
  const inner = overPerfectLinks(round, ctx);
  if (mutex?.algorithm === 'ricart-agrawala') ra.ricartAgrawala.actions[action](mutex.state, inner);
  if (mutex?.algorithm === 'token-ring') ring.tokenRing.actions[action](mutex.state, inner);
}

export function receive(round: LockRound, ctx: RoundContext, from: NodeId, message: WireMessage): void {
  if (message.type === 'RECEIPT') link.onReceipt(round.link, from, message);
  else if (link.receive(round.link, ctx, from, message.seq)) hand(round, ctx, from, message);
}

export function onTokenRested(round: LockRound, ctx: RoundContext): void {
  if (round.mutex?.algorithm === 'token-ring')
    ring.tokenRing.timers.rested(round.mutex.state, overPerfectLinks(round, ctx));
}

function hand(round: LockRound, ctx: RoundContext, from: NodeId, message: MutexMessage): void {
  const { mutex } = round;
  const inner = overPerfectLinks(round, ctx);
  if (message.type === 'READY') round.ready.push(from);
  else if (!mutex) round.backlog.push({ from, message });
  else if (mutex.algorithm === 'token-ring') ring.tokenRing.messages.TOKEN(mutex.state, inner);
  else if (message.type === 'REQUEST') ra.ricartAgrawala.messages.REQUEST(mutex.state, inner, from, message);
  else if (message.type === 'REPLY') ra.ricartAgrawala.messages.REPLY(mutex.state, inner, from, message);
}

const overPerfectLinks = (round: LockRound, ctx: RoundContext): Context<MutexMessage> => ({
  ...ctx,
  nodes: round.nodes,
  send: (to, message, background) => link.send(round.link, ctx, to, message, background),
});
