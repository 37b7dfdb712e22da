/** Replicated stores: clients read and write keys of which several nodes have copies. */
import type { Family } from '../../kernel/entry';

/** Each store brings its own actions, properties and work. */
export const stores: Pick<Family, 'id' | 'title'> = { id: 'stores', title: 'Replicated stores' };
