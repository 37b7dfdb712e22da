import type { Look } from '../look';
import { drawnAt, look as generals, valuesColumn } from './generals';

export const look: Look = {
  ...generals,
  // Each vote has the colour of the general whose word it is: the commander first.
  columns: ({ experiment: { nodes } }) => ({
    votes: valuesColumn((node, at) => {
      const commander = drawnAt(node).commander ?? '';
      return [commander, ...nodes.filter((other) => other !== commander && other !== node.name)][at];
    }),
  }),
};
