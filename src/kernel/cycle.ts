/** Finds a cycle in a directed graph, in linear time. */
import { slot } from './checks';

export interface Edge<V = unknown> {
  readonly from: V;
  readonly to: V;
}

/** The edges of one cycle, in order. It searches depth first, and without recursion, since a path may be long. */
export function cycleIn<E extends Edge>(edges: readonly E[]): E[] | null {
  const untried = new Map<unknown, E[]>();
  for (const edge of edges) slot(untried, edge.from, () => []).push(edge);
  for (const start of untried.keys()) {
    const path: E[] = [];
    const depths = new Map([[start, 0]]);
    for (;;) {
      const here = path.at(-1)?.to ?? start;
      const edge = untried.get(here)?.pop();
      if (edge) {
        path.push(edge);
        if (depths.has(edge.to)) return path.slice(depths.get(edge.to));
        depths.set(edge.to, path.length);
      } else if (path.pop()) depths.delete(here);
      else break;
    }
  }
  return null;
}
