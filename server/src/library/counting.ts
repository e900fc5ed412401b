/** The calls by which atomic counters go up and down: the standard library's, the compilers', Windows' and Qt's. */
import { wordTable } from './words';

export const COUNTING_CALLS = wordTable<'incremented' | 'decremented'>([
  [
    'incremented',
    'operator++ fetch_add atomic_fetch_add __sync_add_and_fetch __sync_fetch_and_add __atomic_add_fetch __atomic_fetch_add InterlockedIncrement _InterlockedIncrement ref',
  ],
  [
    'decremented',
    'operator-- fetch_sub atomic_fetch_sub __sync_sub_and_fetch __sync_fetch_and_sub __atomic_sub_fetch __atomic_fetch_sub InterlockedDecrement _InterlockedDecrement deref',
  ],
]);
