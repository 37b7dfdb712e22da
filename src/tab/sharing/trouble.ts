import { BadFrame } from '../links/pieces';
import { Blocked } from './endpoint';
import { Rejected } from './handshake';

export const TROUBLES = {
  'no server': 'The signalling server cannot be reached, so no new device can join. Tabula keeps trying.',
  'no answer': 'No member of this group answers. Its tabs may be closed, or the invite may be for an earlier board.',
  blocked:
    'This network blocks traffic between devices. Whoever invited you can set a TURN server under Invite, and send the new link.',
  rejected: 'This invite was refused. Ask for a new one.',
  version: 'The group runs another version of Tabula. Reload this page, and the group’s.',
  full: 'The audience is full. Tabula keeps trying.',
} as const;

export type Trouble = keyof typeof TROUBLES;

export const troubleOf = (error: unknown): Trouble =>
  error instanceof Blocked
    ? 'blocked'
    : error instanceof Rejected
      ? 'rejected'
      : error instanceof BadFrame
        ? 'version'
        : 'no answer';
