import { expect, test } from 'vitest';
import { ENTRIES } from '../../src/lab/registry';
import { fuzzEntry } from '../support/lab';

test.for(ENTRIES.map((entry) => [entry.id, entry]))('%s keeps its promises in 1,000 random schedules', ([, entry]) => {
  expect(fuzzEntry(entry, {}, 1000).failure).toBeNull();
});
