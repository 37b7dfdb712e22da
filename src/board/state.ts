/** The whole state of a board node: one part for each layer. */
import * as detector from '../algorithms/detectors/heartbeat';
import type { Replica } from '../algorithms/total-order/replica';
import type { NodeId } from '../kernel/algorithm';
import type { Desk } from './editing';
import type { Leadership } from './leadership';
import type { Ledger } from './ledger';
import type { Lock } from './lock';
import type { Membership } from './membership';
import type { Numbering } from './numbering';
import type { Posts } from './posts';
import type { Report, Value } from './protocol';

export interface Board {
  readonly detector: detector.State<Report>;
  readonly posts: Posts;
  readonly replica: Replica<Value>;
  readonly numbering: Numbering;
  readonly ledger: Ledger;
  readonly leadership: Leadership;
  readonly membership: Membership;
  readonly lock: Lock;
  readonly desk: Desk;
  /** Whether this node and its contacts make a majority. */
  majority: boolean;
  /** Whether it is time for a heartbeat. */
  beatDue: boolean;
}

export const inContact = (board: Board, node: NodeId): boolean => board.detector.contacts.includes(node);

/** What a node in two-way contact last said of itself. */
export const reportOf = (board: Board, node: NodeId): Report | undefined =>
  inContact(board, node) ? detector.lastBeat(board.detector, node)?.report : undefined;

export const someContact = (board: Board, test: (report: Report) => boolean): NodeId | undefined =>
  board.detector.contacts.find((node) => {
    const report = detector.lastBeat(board.detector, node)?.report;
    return report !== undefined && test(report);
  });

export const isUnseen = ({ options }: { options: Readonly<Record<string, string>> }): boolean =>
  options.unseen === 'on';
