import { MOST_BYTES, type Log } from '../../../lab/logs/log';
import type { Reply, Request } from './reader';
import Reader from './reader?worker';

const PATIENCE_MS = 5000;
const MORE_MS_FOR_A_MEGABYTE = 1000;

export async function openLog(request: Request, signal: AbortSignal): Promise<Log> {
  const bytes = request.files.reduce((sum, { size }) => sum + size, 0);
  if (bytes > MOST_BYTES) throw new Error(`A log may have ${MOST_BYTES / 1e6} MB at most.`);
  const patience = PATIENCE_MS + (MORE_MS_FOR_A_MEGABYTE * bytes) / 1e6;
  const worker = new Reader();
  return new Promise<Log>((resolve, reject) => {
    const fail = (problem: string): void => reject(new Error(problem));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => ('log' in data ? resolve(data.log) : fail(data.problem));
    worker.onerror = () => fail('The reader could not be loaded. Is the server still running?');
    AbortSignal.any([signal, AbortSignal.timeout(patience)]).onabort = () =>
      fail(`The parser expression was stopped after ${Math.round(patience / 1000)} seconds. Try a simpler one.`);
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}
