/** The client: it makes one request at a time, of one coordinator, and gives up if no answer comes. */
import { Refusal, type NodeId } from '../../../kernel/algorithm';
import { QUORUM_HOPS } from './coordinator';
import { awaitHops, idOf, type Ctx, type Handlers, type Request, type State } from './node';
import { clockwise, isIn, replicasOf, seatOf } from './ring';

const ANSWER_HOPS = QUORUM_HOPS + 2;

export const actions = {
  get(state: State, ctx: Ctx, key: string): void {
    enqueue(state, ctx, { key, value: null });
  },

  update(state: State, ctx: Ctx, argument: string): void {
    const [key = '', ...words] = argument.split(' ');
    enqueue(state, ctx, { key, value: words.join(' ') });
  },

  via(state: State, _ctx: Ctx, node: string): void {
    if (!isIn(state.ring, node)) throw new Refusal(`${node} is not in the ring.`);
    state.via = node;
  },
};

export const messages: Handlers<'RESULT' | 'FAILED'> = {
  RESULT(state, ctx, _from, { id, item }): void {
    const request = awaited(state, ctx, id);
    if (!request) return;
    const { key } = request;
    const { value = null, version = 0 } = item ?? {};
    ctx.output(request.value === null ? 'read' : 'written', { key, value, version });
    finish(state, ctx, request.value === null ? `read ${value ?? 'nothing'}` : `wrote ${request.value}`);
  },

  FAILED(state, ctx, _from, { id }): void {
    if (awaited(state, ctx, id)) fail(state, ctx, 'no quorum');
  },
};

export const timers = {
  /** The coordinator may have crashed, so the next request goes to the member after it. */
  answer(state: State, ctx: Ctx): void {
    const { place } = seatOf(coordinatorOf(state, ctx), ctx.nodes);
    state.via = clockwise(state.ring, place + 1)[0] ?? ctx.self;
    fail(state, ctx, 'no answer');
  },
};

/** The chosen node, or if that is outside the ring, the next member clockwise. */
const coordinatorOf = ({ ring, via }: State, ctx: Ctx): NodeId =>
  clockwise(ring, seatOf(via, ctx.nodes).place)[0] ?? ctx.self;

const awaited = ({ requests, serial }: State, ctx: Ctx, id: string): Request | undefined =>
  id === idOf(ctx.self, [ctx.incarnation, serial]) ? requests[0] : undefined;

function enqueue(state: State, ctx: Ctx, request: Request): void {
  if (state.requests.push(request) === 1) ask(state, ctx, request);
}

function ask(state: State, ctx: Ctx, { key, value }: Request): void {
  const coordinator = coordinatorOf(state, ctx);
  const ticket = [ctx.incarnation, ++state.serial] as const;
  ctx.output('asked', { key, value });
  ctx.send(coordinator, value === null ? { type: 'GET', ticket, key } : { type: 'UPDATE', ticket, key, value });
  // A node that is its own coordinator cannot outlive it.
  if (coordinator !== ctx.self) awaitHops(ctx, 'answer', ANSWER_HOPS, [coordinator, ...replicasOf(state.ring, key)]);
}

/** A failed update is not sent again: it may have taken effect, or may yet. */
function fail(state: State, ctx: Ctx, why: string): void {
  ctx.output('failed', why);
  finish(state, ctx, why);
}

function finish(state: State, ctx: Ctx, result: string): void {
  ctx.cancelTimer('answer');
  state.result = result;
  state.requests.shift();
  if (state.requests[0]) ask(state, ctx, state.requests[0]);
}
