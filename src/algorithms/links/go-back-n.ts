/**
 * Perfect FIFO links over links that lose, repeat and reorder.
 *
 * Idea:    Number the messages to each peer, and send them again until a receipt comes. The
 *          receiver takes only the number that it expects next.
 * Assumes: Neither end crashes, and a message sent often enough gets through.
 * Cost:    One receipt for each message.
 */
import type { Background, Context, Message, NodeId } from '../../kernel/algorithm';

export type Numbered<M> = M & { readonly seq: number };
export type Receipt = { type: 'RECEIPT'; upTo: number };

interface Channel<M> {
  sent: number;
  received: number;
  unconfirmed: { message: Numbered<M>; background?: Background }[];
}

export type State<M> = Record<NodeId, Channel<M>>;
type Ctx<M extends Message> = Context<Numbered<M> | Receipt>;

const RESEND_MS = 500;

const channel = <M>(state: State<M>, peer: NodeId): Channel<M> =>
  (state[peer] ??= { sent: 0, received: 0, unconfirmed: [] });

export function send<M extends Message>(
  state: State<M>,
  ctx: Ctx<M>,
  to: NodeId,
  message: M,
  background?: Background,
): void {
  const link = channel(state, to);
  const numbered = { ...message, seq: ++link.sent };
  link.unconfirmed.push({ message: numbered, background });
  ctx.send(to, numbered, background);
  ctx.setDeadline(`unconfirmed ${to}`, RESEND_MS, [to]);
}

/** Returns whether to deliver the message. */
export function receive<M extends Message>(state: State<M>, ctx: Ctx<M>, from: NodeId, seq: number): boolean {
  const link = channel(state, from);
  const expected = seq === link.received + 1;
  if (expected) link.received = seq;
  ctx.send(from, { type: 'RECEIPT', upTo: link.received }, 'upkeep');
  return expected;
}

export function onReceipt<M>(state: State<M>, from: NodeId, { upTo }: Receipt): void {
  const link = channel(state, from);
  link.unconfirmed = link.unconfirmed.filter(({ message }) => message.seq > upTo);
}

/** The handler of the timer `unconfirmed`. */
export function resend<M extends Message>(state: State<M>, ctx: Ctx<M>, to: NodeId): void {
  const { unconfirmed } = channel(state, to);
  for (const { message, background } of unconfirmed) ctx.send(to, message, background);
  if (unconfirmed.length > 0) ctx.setDeadline(`unconfirmed ${to}`, RESEND_MS, [to]);
}
