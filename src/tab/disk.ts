/** A node's log in IndexedDB. Each node has its own database, so a frozen one blocks no other. See docs/storage.md. */
import { str as crc32 } from 'crc-32';
import { deleteDB, openDB, unwrap, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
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
    const { previous, count, firstBad, whole, rest } = await read<R>(tx);
    if (ifStill !== undefined && previous !== ifStill) throw new Superseded();
    if (firstBad) throw new Damaged(`Record ${firstBad} of this node’s log is damaged or missing.`, { whole, rest });
    const incarnation = previous + 1;
    await Promise.all([tx.objectStore('meta').put(incarnation, 'incarnation'), tx.done]);
    return { incarnation, saved: whole, disk: appender(db, incarnation, count), close: () => db.close() };
  } catch (error) {
    db.close();
    throw storageError(error);
  }
}

/** Reads what is sound, and leaves the node as it is. */
export async function readLog<R>(node: NodeId): Promise<{ whole: R[]; rest: R[] }> {
  const db = await connect(node, () => {});
  return read<R>(db.transaction(['meta', 'batches'])).finally(() => db.close());
}

interface Contents<R> {
  readonly previous: number;
  readonly count: number;
  /** The first batch that is damaged or missing, or 0. `whole` has the records before it. */
  readonly firstBad: number;
  readonly whole: R[];
  readonly rest: R[];
}

async function read<R>(
  tx: IDBPTransaction<Schema, ['meta', 'batches'], 'readonly' | 'readwrite'>,
): Promise<Contents<R>> {
  const [meta, store] = [tx.objectStore('meta'), tx.objectStore('batches')];
  const [previous = NaN, count = NaN, keys, batches] = await Promise.all([
    meta.get('incarnation'),
    meta.get('batches'),
    store.getAllKeys(),
    store.getAll(),
  ]);
  const [whole, rest]: [R[], R[]] = [[], []];
  let firstBad = 0;
  (batches as (StoredBatch | null)[]).forEach((batch, index) => {
    const sound = typeof batch?.json === 'string' && crc32(batch.json) === batch.crc;
    if (!sound || keys[index] !== index + 1) firstBad ||= index + 1;
    if (sound) for (const record of JSON.parse(batch.json) as R[]) (firstBad ? rest : whole).push(record);
  });
  if (count !== batches.length || !Number.isInteger(previous)) firstBad ||= batches.length + 1;
  return { previous, count, firstBad, whole, rest };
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
