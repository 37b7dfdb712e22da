/** The list of this browser's groups and nodes, shared by its tabs. See docs/storage.md. */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { NodeId } from '../kernel/algorithm';
import { FORMAT } from './disk';
import { storageError } from './errors';

export interface GroupRecord {
  readonly id: string;
  readonly created: number;
}

export interface NodeRecord {
  readonly id: NodeId;
  readonly group: string;
  readonly name: string | null;
  /** The incarnation with which a tab last started it. */
  readonly incarnation: number;
  /** When another tab saw it close. Null for a closed node means that it was among the last. */
  readonly closedAt: number | null;
}

interface Schema extends DBSchema {
  settings: { key: 'current'; value: string };
  groups: { key: string; value: GroupRecord };
  nodes: { key: NodeId; value: NodeRecord; indexes: { group: string } };
}

/** Each use has a connection of its own, so an idle or frozen tab never blocks an upgrade. */
async function use<T>(work: (db: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  try {
    const db = await openDB<Schema>('tabula', FORMAT, {
      upgrade(db) {
        db.createObjectStore('settings');
        db.createObjectStore('groups', { keyPath: 'id' });
        db.createObjectStore('nodes', { keyPath: 'id' }).createIndex('group', 'group');
      },
    });
    return await work(db).finally(() => db.close());
  } catch (error) {
    throw storageError(error);
  }
}

const fresh = (id: NodeId, group: string): NodeRecord => ({ id, group, name: null, incarnation: 0, closedAt: null });

export const currentGroup = (): Promise<string | undefined> => use((db) => db.get('settings', 'current'));
export const findGroup = (id: string): Promise<GroupRecord | undefined> => use((db) => db.get('groups', id));
export const findNode = (id: NodeId): Promise<NodeRecord | undefined> => use((db) => db.get('nodes', id));
export const nodesOf = (group: string): Promise<NodeRecord[]> =>
  use((db) => db.getAllFromIndex('nodes', 'group', group));
export const addNode = (id: NodeId, group: string): Promise<unknown> => use((db) => db.add('nodes', fresh(id, group)));
export const forgetNode = (id: NodeId): Promise<void> => use((db) => db.delete('nodes', id));

/**
 * Makes a new group the current one, if the current one is still `replacing`. Of several tabs that
 * try in the same instant, one succeeds.
 */
export const addGroup = (id: string, founder: NodeId, replacing: string | undefined): Promise<boolean> =>
  use(async (db) => {
    const tx = db.transaction(['settings', 'groups', 'nodes'], 'readwrite', { durability: 'strict' });
    if ((await tx.objectStore('settings').get('current')) !== replacing) return false;
    await Promise.all([
      tx.objectStore('settings').put(id, 'current'),
      tx.objectStore('groups').add({ id, created: Date.now() }),
      tx.objectStore('nodes').add(fresh(founder, id)),
      tx.done,
    ]);
    return true;
  });

export const updateNode = (id: NodeId, change: (record: NodeRecord) => Partial<NodeRecord>): Promise<void> =>
  use(async (db) => {
    const tx = db.transaction('nodes', 'readwrite');
    const record = await tx.store.get(id);
    await Promise.all([record && tx.store.put({ ...record, ...change(record) }), tx.done]);
  });
