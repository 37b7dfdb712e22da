import type { Message } from '../../../algorithms/broadcast/skeen';
import { excerpt } from '../../words';
import type { Look } from '../look';
import { agreedColumns, numberedMessages } from '../numbering';

export const look: Look = {
  ...numberedMessages,
  columns: agreedColumns,

  label(send) {
    const message = send.value as Message;
    if (message.type !== 'MEMBERS') return numberedMessages.label?.(send);
    return excerpt(`${message.name}: ${message.members.join(' ')}`, 24);
  },
};
