/** Turns a trace into short sentences that say what happened, and why. */
import type { Round } from '../../board/ledger';
import type { Delivery } from '../../board/posts';
import { byName } from '../../kernel/nodes';
import type { TraceEvent } from '../../kernel/trace';
import type { LinkCommand } from '../../script/command';
import { duration, excerpt, listOf, LOCK_LABELS, ordinal } from '../words';

export interface Sentence {
  readonly key: string;
  readonly text: string;
}

/** Many nodes report the same thing. It is told once for each `once`, in the latest words for it. */
type Told = string | { text: string; once: string } | null;

interface Memory {
  readonly posts: Map<string, Delivery>;
  readonly held: Set<string>;
  readonly suspected: Set<string>;
  /** Who has lately said the same of a node, and since when. */
  readonly choruses: Map<string, { since: number; nodes: string[] }>;
  /** The Lamport time of each node's latest request. */
  readonly requests: Map<string, number>;
  algorithm: Round['algorithm'] | null;
  tokens: number;
  /** Counts what can lead to an election. A winner announces itself again to each latecomer, which is not news. */
  upsets: number;
}

const CHORUS_MS = 1000;

const isNamed = (node: string): boolean => /^P\d+$/.test(node);
const quote = (text: string): string => `“${excerpt(text, 32)}”`;

/** The latest `most` sentences, newest first. */
export function narrate(events: readonly TraceEvent[], most: number): Sentence[] {
  const memory: Memory = {
    posts: new Map(),
    held: new Set(),
    suspected: new Set(),
    choruses: new Map(),
    requests: new Map(),
    algorithm: null,
    tokens: 0,
    upsets: 0,
  };
  const sentences = new Map<string, string>();
  let last = '';
  for (const event of events) {
    const told = isNamed(event.node) ? tell(event, memory) : null;
    if (!told) continue;
    const { text, once } =
      typeof told === 'string' ? { text: told, once: `${event.node} ${event.time} ${told}` } : told;
    if (sentences.has(once)) sentences.set(once, text);
    else if (text !== last) sentences.set(once, (last = text));
  }
  return [...sentences]
    .slice(-most)
    .reverse()
    .map(([key, text]) => ({ key, text }));
}

function tell(event: TraceEvent, memory: Memory): Told {
  const { node, kind, name, peer, value } = event;
  if (['crash', 'recover', 'step-down', 'suspect'].includes(name)) memory.upsets++;
  if (kind === 'output') return tellOutput(event, memory);
  if (kind === 'crash')
    return value === 'closed' ? `${node} crashed: its tab was closed.` : `${node} crashed, and keeps only its log.`;
  if (kind === 'recover') return `${node} recovered from its log.`;
  if (kind === 'drop') return `${node}’s ${name} to ${peer} was lost.`;
  if (kind !== 'send') return null;
  if (name === 'REQUEST') memory.requests.set(node, (value as { time: number }).time);
  if (name === 'ELECTION') return `${node} calls an election, and asks the higher nodes.`;
  if (name === 'ANSWER') return `${node} answers ${peer} and takes over the election, because it is higher.`;
  if (name === 'COORDINATOR') {
    const text = `${node} wins the election, because no higher node is there to answer.`;
    return { text, once: `${text} ${memory.upsets}` };
  }
  if (name === 'POSTS') {
    const origin = (value as { packets: { origin: string }[] }).packets[0]?.origin;
    return origin === node
      ? `${node} sends ${peer} the posts that it missed.`
      : `${node} relays ${origin}’s posts, because ${peer} cannot reach ${origin}.`;
  }
  return null;
}

function tellOutput(event: TraceEvent, memory: Memory): Told {
  const { node, name, value } = event;
  switch (name) {
    case 'deliver':
      return tellDelivery(node, value as Delivery, memory);
    case 'hold-back': {
      const { id, awaits } = value as { id: string; awaits: { origin: string; seq: number } };
      const post = memory.posts.get(id);
      memory.held.add(`${node} ${id}`);
      if (post?.replyTo === `${awaits.origin}-${awaits.seq}`)
        return `${post.author}’s reply overtook the question, so ${node} holds it back.`;
      return `${node} holds back a post, because ${awaits.origin}’s ${ordinal(awaits.seq)} must come first.`;
    }
    case 'suspect':
    case 'restore':
      return tellSuspicion(event, memory);
    case 'epoch':
      return `${node} has a majority’s promise, and leads epoch ${value as number}.`;
    case 'step-down':
      return `${node} steps down, because ${(value as { majority: boolean }).majority ? 'a later epoch has begun' : 'it has lost its majority'}.`;
    case 'give-up':
      return `${node} gives up its candidacy, because ${value === 'no majority' ? 'no majority has promised' : 'it has been removed'}.`;
    case 'overwrite':
      return `${node} drops the end of its log, which was never final, for the new coordinator’s.`;
    case 'round':
      return tellRound(value as Round, memory);
    case 'want':
      return `${node} asks for the lock.`;
    case 'defer': {
      const { node: asker, mode } = value as { node: string; mode: string };
      const tie = memory.requests.has(node) && memory.requests.get(node) === memory.requests.get(asker);
      const reason = tie ? 'their times are equal and it is the lower node' : 'its own request is older';
      return `${node} holds back its reply to ${asker}, because ${mode === 'held' ? 'it has the lock' : reason}.`;
    }
    case 'enter':
      return `${node} takes the lock${memory.algorithm ? `, because ${memory.algorithm === 'token-ring' ? 'it has the token' : 'everyone has replied'}` : ''}.`;
    case 'exit':
      return `${node} lets go of the lock.`;
    case 'make-token':
      return `${node} makes ${memory.tokens++ > 0 ? 'a new token for the new ring' : 'the token'}, because no member holds the lock.`;
    case 'revise':
      return tellEdit(value as Parameters<typeof tellEdit>[0]);
    case 'unseen':
      return `${value as string} runs ${node} unseen from its log, because too many tabs are closed for a majority.`;
    case 'pause':
      return value ? `${node} was paused.` : `${node} was resumed.`;
    case 'fault':
      return tellFault(value as LinkCommand);
    default:
      return null;
  }
}

function tellDelivery(node: string, post: Delivery, memory: Memory): Told {
  memory.posts.set(post.id, post);
  if (post.order === 'total')
    return { text: `${quote(post.text)} is #${post.number}, because a majority has saved it.`, once: post.id };
  const freed = post.order === 'causal' && memory.held.delete(`${node} ${post.id}`);
  return freed ? `${node} delivers ${quote(post.text)}, now that what it waited for has come.` : null;
}

function tellSuspicion({ node, name, time, value }: TraceEvent, memory: Memory): Told {
  const { node: peer, closed } = value as { node: string; closed: boolean };
  const pair = `${node} ${peer}`;
  const news =
    name === 'suspect' ? !closed && isNamed(peer) && memory.suspected.add(pair) : memory.suspected.delete(pair);
  if (!news) return null;
  const topic = `${name} ${peer}`;
  const last = memory.choruses.get(topic);
  const chorus = last && time - last.since < CHORUS_MS ? last : { since: time, nodes: [] };
  memory.choruses.set(topic, chorus);
  const ending = chorus.nodes.push(node) === 1 ? 's' : '';
  const who = listOf(chorus.nodes.toSorted(byName));
  const text =
    name === 'suspect'
      ? `${who} suspect${ending} ${peer}, because its heartbeats have stopped.`
      : `${who} hear${ending} ${peer} again.`;
  return { text, once: `${topic} ${chorus.since}` };
}

function tellRound({ round, change, nodes, algorithm }: Round, memory: Memory): Told {
  memory.algorithm = algorithm;
  if (algorithm !== 'token-ring') memory.tokens = 0;
  const who = listOf(nodes);
  const text = {
    founded: `${who} founded the group.`,
    joined: `${who} has caught up, and is admitted as a member.`,
    removed: `${who} is removed, so nobody waits for it any longer.`,
    restarted: null,
    switched: `The lock now uses ${algorithm === 'token-ring' ? 'the token ring' : LOCK_LABELS[algorithm]}.`,
  }[change];
  return text && { text, once: `round ${round}` };
}

function tellEdit(edit: {
  post: string;
  number: number;
  by: string;
  outcome: string;
  text: string | null;
  replaces: number;
}): Told {
  const { post, number, by, outcome, text, replaces } = edit;
  const reason = outcome === 'stale grant' ? 'it had lost the lock' : 'the post had changed';
  const done = `${by} ${text === null ? 'deleted' : 'edited'} #${number}.`;
  return {
    text: outcome === 'done' ? done : `${by}’s edit of #${number} is refused, because ${reason}.`,
    once: `${post} ${replaces} ${by} ${outcome}`,
  };
}

function tellFault(fault: LinkCommand): Told {
  if (fault.kind === 'heal') return 'Every link was healed.';
  if (fault.kind === 'slow-motion') return `Slow motion is ${fault.ms > 0 ? 'on' : 'off'}.`;
  if (fault.kind === 'partition')
    return `The group was split: ${fault.sides.map((side) => side.join(' ').replace('others', 'the others')).join(' / ')}.`;
  const { from, to } = fault;
  const link =
    from === 'all' && to === 'all'
      ? 'Every link'
      : from === 'all'
        ? `Every link to ${to}`
        : to === 'all'
          ? `Every link from ${from}`
          : `The link from ${from} to ${to}`;
  if (fault.kind === 'slow') return `${link} was slowed by ${duration(fault.ms)}.`;
  if ('share' in fault) return `${link} now ${fault.kind}s ${Math.round(100 * fault.share)}% of its messages.`;
  return `${link} ${{ cut: 'was cut', hold: 'now holds its messages', mend: 'was mended' }[fault.kind]}.`;
}
