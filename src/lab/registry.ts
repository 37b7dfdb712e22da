import type { Entry } from '../kernel/entry';

/** The Lab's algorithms, by their files in src/algorithms/, in the order in which it lists them. */
const FILES = [
  'mutex/central-server',
  'mutex/token-ring',
  'mutex/lamport-mutex',
  'mutex/ricart-agrawala',
  'mutex/maekawa',
  'mutex/raymond',
  'election/bully',
  'election/chang-roberts',
  'election/ring-election',
  'election/invitation',
];

const modules = import.meta.glob<{ entry?: Entry }>('../algorithms/*/*.ts', { eager: true });

export const ENTRIES: readonly Entry[] = FILES.map((file) => {
  const entry = modules[`../algorithms/${file}.ts`]?.entry;
  if (entry && file === `${entry.family.id}/${entry.id}`) return entry;
  throw new Error(`src/algorithms/${file}.ts must export an entry whose family and id match its path.`);
});

export const findEntry = (id: string | null): Entry | undefined => ENTRIES.find((entry) => entry.id === id);
