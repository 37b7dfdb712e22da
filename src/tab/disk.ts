/** A node's log in IndexedDB. Each node has its own database, so a frozen one blocks no other. See docs/storage.md. */
import { str as crc32 } from 'crc-32';
import { deleteDB, openDB, unwrap, type DBSchema, type IDBPDatabase } from 'idb';
import type { NodeId } from '../kernel/algorithm';
import { Superseded, type Disk, type OpenedLog } from '../kernel/host';
import { Damaged, LogMissing, NewerVersion, storageError } from './errors';

export const FORMAT = 1;

/** The records that one turn of the process saved. One value is far quicker to write than many. */
interface StoredBatch {
  readonly json: string;
  readonly crc: number;
}

interface Schema extends DBSchema {
  meta: { key: 'incarnation' | 'batches'; value: number };
  batches: { key: number; value: StoredBatch };
}

export interface StoredLog<R> extends OpenedLog<R> {
  close(): void;
}

const databaseName = (node: NodeId): string => `tabula-node-${node}`;

function pack(records: readonly unknown[]): StoredBatch {
  const json = JSON.stringify(records);
  return { json, crc: crc32(json) };
}

export async function createLog(node: NodeId, first: readonly unknown[]): Promise<void> {
  const db = await openDB<Schema>(databaseName(node), FORMAT, {
    upgrade(db, _from, _to, tx) {
      // A failure here also fails the open, which reports it.
      const writes = [tx.done, db.createObjectStore('batches').add(pack(first), 1)];
      const meta = db.createObjectStore('meta');
      void Promise.allSettled([...writes, meta.add(0, 'incarnation'), meta.add(1, 'batches')]);
    },
  });
  db.close();
}

export const deleteLog = (node: NodeId): Promise<void> => deleteDB(databaseName(node));

export async function readIncarnation(node: NodeId): Promise<number> {
  const db = await connect(node, () => {});
  return (await db.get('meta', 'incarnation').finally(() => db.close())) ?? 0;
}

/**
 * Starts the next incarnation, which makes the writes of every earlier one fail. With `ifStill`, it
 * does so only if no other start has come in between. `lost` is told if the database goes away.
 */
export async function openLog<R>(node: NodeId, lost: (error: Error) => void, ifStill?: number): Promise<StoredLog<R>> {
  const db = await connect(node, lost);
  try {
    const tx = db.transaction(['meta', 'batches'], 'readwrite', { durability: 'strict' });
    void tx.done.catch(() => {});
    const meta = tx.objectStore('meta');
    const [previous, count, keys, batches] = await Promise.all([
      meta.get('incarnation'),
      meta.get('batches'),
      tx.objectStore('batches').getAllKeys(),
      tx.objectStore('batches').getAll(),
    ]);
    if (ifStill !== undefined && previous !== ifStill) throw new Superseded();
    const saved = unpack<R>(keys, batches, Number.isInteger(previous) ? count : undefined);
    const incarnation = (previous ?? 0) + 1;
    await Promise.all([meta.put(incarnation, 'incarnation'), tx.done]);
    return { incarnation, saved, disk: appender(db, incarnation, batches.length), close: () => db.close() };
  } catch (error) {
    db.close();
    throw storageError(error);
  }
}

function unpack<R>(keys: readonly number[], batches: readonly (StoredBatch | null)[], count: number | undefined): R[] {
  const records: R[] = [];
  let firstBad = count === batches.length ? Infinity : batches.length + 1;
  batches.forEach((batch, index) => {
    const sound = typeof batch?.json === 'string' && crc32(batch.json) === batch.crc;
    if (!sound || keys[index] !== index + 1) firstBad = Math.min(firstBad, index + 1);
    if (sound) for (const record of JSON.parse(batch.json) as R[]) records.push(record);
  });
  if (firstBad < Infinity) throw new Damaged(`Record ${firstBad} of this node's log is damaged or missing.`, records);
  return records;
}

function appender<R>(db: IDBPDatabase<Schema>, incarnation: number, count: number): Disk<R> {
  return {
    append(records, done) {
      try {
        // Without promises, so that the check and the write go to the browser in one trip.
        const tx = unwrap(db).transaction(['meta', 'batches'], 'readwrite', { durability: 'strict' });
        const check = tx.objectStore('meta').get('incarnation');
        let refusal: Error | undefined;
        check.onsuccess = () => {
          if (check.result === incarnation) return;
          refusal = new Superseded();
          tx.abort();
        };
        tx.objectStore('batches').put(pack(records), ++count);
        tx.objectStore('meta').put(count, 'batches');
        tx.oncomplete = () => done();
        tx.onabort = () => done(refusal ?? storageError(tx.error));
      } catch (error) {
        queueMicrotask(() => done(storageError(error)));
      }
    },
  };
}

async function connect(node: NodeId, lost: (error: Error) => void): Promise<IDBPDatabase<Schema>> {
  let missing = false;
  try {
    const db = await openDB<Schema>(databaseName(node), FORMAT, {
      upgrade(_db, _from, _to, tx) {
        // An empty log under an old identity would break that node's promises.
        missing = true;
        void tx.done.catch(() => {});
        tx.abort();
      },
      blocking(_ours, theirs) {
        db.close();
        lost(theirs === null ? new LogMissing() : new NewerVersion());
      },
      terminated: () => lost(storageError(null)),
    });
    return db;
  } catch (error) {
    throw missing ? new LogMissing() : storageError(error);
  }
}
