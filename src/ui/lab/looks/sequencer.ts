import type { Look } from '../look';
import { numberedMessages } from '../numbering';

export const look: Look = {
  ...numberedMessages,
  figure: ({ fields }) => (fields.given === 'none' ? {} : { role: 'coordinator', words: ['sequencer'] }),
};
