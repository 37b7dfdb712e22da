import type { Look } from '../look';
import { agreedColumns, numberedMessages } from '../numbering';

export const look: Look = { ...numberedMessages, columns: agreedColumns };
