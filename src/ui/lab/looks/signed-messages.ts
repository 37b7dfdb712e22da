import type { Look } from '../look';
import { drawnAt, look as generals, valuesColumn } from './generals';

export const look: Look = {
  ...generals,
  columns: () => ({ orders: valuesColumn((node) => drawnAt(node).commander ?? undefined) }),
};
