import { nameOf } from '../kernel/names';
import type { Subject } from '../kernel/subject';
import { genesis } from './genesis';
import { board } from './node';
import { checkBoard } from './properties';
import { ORDERS, type BoardMessage, type BoardRecord, type PostPacket } from './protocol';
import { inContact, type Board } from './state';

export const boardSubject: Subject<Board, BoardMessage, BoardRecord> = {
  id: 'board',
  algorithm: board,
  firstLog: (nodes) => genesis(nodes.map((id) => ({ id, name: id }))),
  names: ({ ledger }) => ledger.names,
  describe,
  isSettled: (state) =>
    !state.majority ||
    (state.leadership.coordinator !== null &&
      state.ledger.applied === state.replica.log.entries.length &&
      (state.membership.keep || state.ledger.members.filter(({ id }) => !inContact(state, id)).length <= 1)),
  check: checkBoard,
};

function describe({ posts, ledger, leadership, replica, lock, majority }: Board, self: string): Record<string, string> {
  const list = (items: readonly string[]): string => items.join(', ') || 'none';
  const text = ({ body }: PostPacket): string => {
    const latest = ledger.latest[body.id];
    return latest ? (latest.text ?? '(deleted)') : body.text;
  };
  return {
    ...Object.fromEntries(ORDERS.map((order) => [order, list(posts.delivered[order].map(text))])),
    name: ledger.names[self] ?? 'none',
    members: list(ledger.members.map(({ name }) => name)),
    coordinator: nameOf(ledger.names, leadership.coordinator ?? 'none'),
    epoch: String(replica.log.epoch),
    majority: majority ? 'yes' : 'no',
    lock: lock.mode,
    algorithm: ledger.algorithm,
  };
}
