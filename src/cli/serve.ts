import { createServer, type Server } from 'node:http';
import sirv from 'sirv';
import { UsageError } from './usage';

/** Browsers keep storage for each port, so a port that changed by itself would look like a lost board. */
export const DEFAULT_PORT = 7410;

export function serve(site: string, port: number, lan: boolean): Promise<Server> {
  const files = sirv(site, { dev: true });
  const server = createServer((request, response) => files(request, response));
  return new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EADDRINUSE') {
        reject(
          new UsageError(
            `Port ${port} is in use. If Tabula is running already, open http://localhost:${port}/. Otherwise choose another with --port; each port has its own boards.`,
          ),
        );
      } else
        reject(
          error.code === 'EACCES'
            ? new UsageError(`Port ${port} needs special rights. Choose one above 1023 with --port.`)
            : error,
        );
    });
    server.listen(port, lan ? undefined : '127.0.0.1', () => resolve(server));
  });
}
