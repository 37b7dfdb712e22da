/** A trace as a file for the upload form of ShiViz (Beschastnikh and others 2016). */
import type { Trace, TraceEvent } from './trace';

const PARSER = String.raw`(?<host>\S*) (?<clock>{.*})\n(?<event>.*)`;
const LONGEST_VALUE = 200;

function describe({ kind, name, peer, value }: TraceEvent): string {
  const words: string[] = kind === name ? [kind] : [kind, name];
  if (peer) words.push(kind === 'receive' ? 'from' : 'to', peer);
  if (value !== undefined) words.push([...JSON.stringify(value)].slice(0, LONGEST_VALUE).join(''));
  // JSON leaves these two as they are, and a regular expression takes them for line breaks.
  return words.join(' ').replace(/[\u2028\u2029]/g, ' ');
}

export function toShiViz({ events }: Trace): string {
  const lines = events.flatMap((event) => [`${event.node} ${JSON.stringify(event.clock)}`, describe(event)]);
  return [PARSER, '', ...lines, ''].join('\n');
}
