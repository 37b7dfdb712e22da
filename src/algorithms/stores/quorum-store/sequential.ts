/**
 * Is a history sequentially consistent (Lamport 1979)? That is, can all its calls be put in one order, which keeps each
 * client's own, and in which every get returns the value last written to its key?
 *
 * The question is NP-complete (Gibbons and Korach 1997), so the search has a budget, and may end without an answer.
 */
import { slot } from '../../../kernel/checks';
import { cellOf, grouped, isUpdate, type Call } from './history';

export type Judgement =
  | { readonly verdict: 'consistent' | 'unknown' }
  /** `stuck` are the calls that came next where the search got furthest. */
  | { readonly verdict: 'inconsistent'; readonly stuck: readonly Call[] };

/** A unit is one look at one client or key. The budget is in these, not in time, so a verdict is the same everywhere. */
export const budgetFor = (calls: readonly Call[]): number => 200_000 + 200 * calls.length;

export function judgeHistory(calls: readonly Call[], budget = budgetFor(calls)): Judgement {
  // Real time prunes the search, and if each key alone has an order that keeps to it, so have all keys together
  // (Herlihy and Wing 1990). Without real time that is not so, and the keys must be searched as one.
  const purse = { left: budget / 2 };
  const keys = [...grouped(calls, ({ key }) => key).values()];
  if (keys.every((ofKey) => search(ofKey, true, purse).verdict === 'consistent')) return { verdict: 'consistent' };
  return search(calls, false, { left: budget / 2 });
}

interface Step extends Call {
  readonly cell: string;
  /** Its client's thread, and how many of that thread's steps come before it. */
  readonly thread: number;
  readonly index: number;
}

/** A history, laid out for the search. */
interface Plan {
  /** Each client's answered calls. */
  readonly threads: readonly Step[][];
  /** By cell, the unanswered updates. Each follows its client's earlier calls, but holds up none of the later ones. */
  readonly doubtful: ReadonlyMap<string, Step[]>;
  /** By cell, each thread's last get and last update of it. */
  readonly last: Readonly<Record<Call['kind'], Map<string, Map<number, number>>>>;
  readonly inRealTime: boolean;
}

/** The beginning of an order: how far each thread has come, what each key holds, and the doubtful updates in it. */
interface Prefix {
  readonly done: number[];
  readonly memory: Map<string, string>;
  readonly used: readonly number[];
}

function planOf(calls: readonly Call[], inRealTime: boolean): Plan {
  const doubtful = new Map<string, Step[]>();
  const last: Plan['last'] = { get: new Map(), update: new Map() };
  const threads = [...grouped(calls, ({ client }) => client).values()].map((own, thread) => {
    const steps: Step[] = [];
    for (const call of own) {
      const step = { ...call, cell: cellOf(call), thread, index: steps.length };
      if (call.ended === Infinity) slot(doubtful, step.cell, () => []).push(step);
      else slot(last[call.kind], step.cell, () => new Map<number, number>()).set(thread, steps.push(step) - 1);
    }
    return steps;
  });
  return { threads, doubtful, last, inRealTime };
}

/** Depth first, and never twice from the same point. */
function search(calls: readonly Call[], inRealTime: boolean, purse: { left: number }): Judgement {
  const plan = planOf(calls, inRealTime);
  const memory = new Map(calls.map(({ key }) => [key, cellOf({ key, value: null })]));
  const stack: { from: Prefix; update?: Step }[] = [{ from: { done: plan.threads.map(() => 0), memory, used: [] } }];
  const seen = new Set<string>();
  let furthest = { length: -1, stuck: [] as Step[] };
  for (let move; (move = stack.pop());) {
    if (purse.left <= 0) return { verdict: 'unknown' };
    const prefix = extended(move.from, move.update);
    const rounds = takeFreeSteps(plan, prefix);
    purse.left -= rounds * plan.threads.length + memory.size + prefix.used.length;
    const next = nextSteps(plan, prefix);
    if (next.length === 0) return { verdict: 'consistent' };

    const point = [prefix.done, prefix.used, ...prefix.memory.values()].join('|');
    if (seen.has(point)) continue;
    seen.add(point);
    const length = prefix.done.reduce((sum, count) => sum + count, 0);
    if (length > furthest.length) furthest = { length, stuck: next };
    for (const update of choices(plan, prefix, next)) stack.push({ from: prefix, update });
  }
  return { verdict: 'inconsistent', stuck: furthest.stuck };
}

function extended({ done, memory, used }: Prefix, update?: Step): Prefix {
  const isDoubtful = update?.ended === Infinity;
  const prefix = {
    done: [...done],
    memory: new Map(memory),
    used: isDoubtful ? [...used, update.began].sort((a, b) => a - b) : used,
  };
  if (update) take(prefix, update);
  return prefix;
}

function take({ done, memory }: Prefix, step: Step): void {
  if (step.ended < Infinity) done[step.thread] = step.index + 1;
  memory.set(step.key, step.cell);
}

/** Each thread's next step. In real time, only those that began before any other had ended. */
function nextSteps({ threads, inRealTime }: Plan, { done }: Prefix): Step[] {
  const heads = threads.flatMap((steps, thread) => steps[done[thread] ?? 0] ?? []);
  const limit = inRealTime ? firstEnd(heads) : Infinity;
  return heads.filter(({ began }) => began < limit);
}

const firstEnd = (steps: readonly Step[]): number => Math.min(...steps.map(({ ended }) => ended));

/** Whether a get or an update of that cell is still to come. */
const isAhead = ({ last }: Plan, { done }: Prefix, kind: Call['kind'], cell = ''): boolean =>
  [...(last[kind].get(cell) ?? [])].some(([thread, index]) => index >= (done[thread] ?? 0));

/**
 * Some steps can spoil no order, and need no search: a get of what its key holds, and an update whose old and new values
 * nobody is still to read. Returns how many rounds it took.
 */
function takeFreeSteps(plan: Plan, prefix: Prefix): number {
  const isWanted = (cell?: string): boolean => isAhead(plan, prefix, 'get', cell);
  const isFree = (step: Step): boolean => {
    const held = prefix.memory.get(step.key);
    return isUpdate(step) ? !isWanted(held) && !isWanted(step.cell) : held === step.cell;
  };
  for (let rounds = 1; ; rounds++) {
    const step = nextSteps(plan, prefix).find(isFree);
    if (!step) return rounds;
    take(prefix, step);
  }
}

/** The updates that may come next, the likeliest last. A doubtful one is of use only just before a get that sees it. */
function choices(plan: Plan, prefix: Prefix, next: readonly Step[]): Step[] {
  const unused = (cell = ''): Step[] =>
    (plan.doubtful.get(cell) ?? []).filter(({ began }) => !prefix.used.includes(began));
  const limit = plan.inRealTime ? firstEnd(next) : Infinity;
  const isDue = ({ thread, index, began }: Step): boolean => index <= (prefix.done[thread] ?? 0) && began < limit;
  // A value that is still to be read may go only if it can come back.
  const mayOverwrite = ({ key }: Step): boolean => {
    const held = prefix.memory.get(key);
    return !isAhead(plan, prefix, 'get', held) || isAhead(plan, prefix, 'update', held) || unused(held).length > 0;
  };
  return next
    .toSorted((a, b) => b.ended - a.ended)
    .flatMap((step) => (isUpdate(step) ? step : unused(step.cell).filter(isDue)))
    .filter(mayOverwrite);
}
