/** Transactions: several nodes all carry out a change, or none does. */
import type { Family } from '../../kernel/entry';

/** The commit protocols and the bank each bring their own actions, properties and work. */
export const transactions: Pick<Family, 'id' | 'title'> = { id: 'transactions', title: 'Transactions' };
