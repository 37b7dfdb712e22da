/** What is promised of reads. Each node has one user, whose writes are its broadcasts. */
import { outputs, slot, type Check, type Finding, type Run } from '../../../kernel/checks';
import { cycleIn, type Edge } from '../../../kernel/cycle';
import { historyOf, quoted } from '../properties';

/** A write, or a read with its answer. */
interface Operation {
  readonly at: number;
  readonly node: string;
  readonly isRead: boolean;
  /** Null for the value before any write. */
  readonly text: string | null;
}

/** A user met one write, by making or reading it, and then another. So the first must come before the second. */
interface Constraint extends Edge<Operation> {
  /** The user's operations that met them. */
  readonly first: Operation;
  readonly second: Operation;
}

/** Each user's operations, in the order in which it asked for them. Its nth answer belongs to its nth read. */
function programsOf(run: Run): { programs: Operation[][]; unanswered: { at: number; node: string }[] } {
  const answers = new Map<string, Operation[]>();
  for (const { at, node, value } of outputs<string | null>(run, 'read').reverse())
    slot(answers, node, () => []).push({ at, node, isRead: true, text: value });
  const programs = new Map<string, Operation[]>();
  const unanswered: { at: number; node: string }[] = [];
  run.events.forEach(({ node, kind, name, value }, at) => {
    if (kind !== 'action') return;
    const program = slot(programs, node, () => []);
    if (name === 'broadcast') program.push({ at, node, isRead: false, text: String(value) });
    if (name !== 'read') return;
    const answer = answers.get(node)?.pop();
    if (answer) program.push(answer);
    else unanswered.push({ at, node });
  });
  return { programs: [...programs.values()], unanswered };
}

const named = ({ text }: Operation): string => (text === null ? 'nothing' : quoted({ text }));

function outOfOrder({ first, second }: Pick<Constraint, 'first' | 'second'>): Finding {
  const did = (operation: Operation): string => `${operation.isRead ? 'read' : 'wrote'} ${named(operation)}`;
  return {
    reason: `${first.node} ${did(first)} and then ${did(second)}, which no single order explains.`,
    events: [first.at, second.at],
  };
}

/**
 * Sequential consistency (Lamport 1979): all operations fit in one order that keeps each user's own, and in which a
 * read gives the last write. For one variable, that is so unless the users' constraints on the writes form a cycle.
 * A read of a text that was written twice could be of either write, and is left out.
 */
export const sequentialConsistency: Check = (run) => {
  const { programs } = programsOf(run);
  const writes = new Map<string, Operation[]>();
  for (const write of programs.flat())
    if (!write.isRead && write.text !== null) slot(writes, write.text, () => []).push(write);

  const constraints: Constraint[] = [];
  for (const program of programs) {
    let last: { write: Operation; by: Operation } | undefined;
    for (const operation of program) {
      const { at, node, isRead, text } = operation;
      if (text === null && last) return outOfOrder({ first: last.by, second: operation });
      if (text === null) continue;
      const [write, rival] = isRead ? (writes.get(text) ?? []) : [operation];
      if (!write) return { reason: `${node} read ${named(operation)}, which nobody wrote.`, events: [at] };
      if (rival) continue;
      if (last && !(isRead && write === last.write))
        constraints.push({ from: last.write, to: write, first: last.by, second: operation });
      last = { write, by: operation };
    }
  }
  const [latest] = (cycleIn(constraints) ?? []).sort((a, b) => b.second.at - a.second.at);
  return latest && outOfOrder(latest);
};

export const everyReadReturns: Check = (run) => {
  const { correct } = historyOf(run);
  const read = programsOf(run).unanswered.find(({ node }) => correct.includes(node));
  return read && { reason: `${read.node} has had no answer to a read.`, events: [read.at] };
};
