// Programs about libraries and borrows, written without sight of the tables. Model-written and model-labelled.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { casesIn } from '../steadiness/cases';
import { inView, shortfallOf } from './labelled';

/** The bugs that are missed, or found under another rule. A test fails when one comes right. */
const PINNED = [
  'bug/container-leak--erase-remove-drops-owners.cpp',
  'bug/dangling-pointer--bind-holds-cref-of-local.cpp',
  'bug/dangling-pointer--stream-keeps-scoped-buffer.cpp',
  'bug/dangling-pointer--tie-of-computed-key.cpp',
  'bug/double-free--stream-closed-under-guard.cpp',
  'bug/empty-smart-pointer--source-of-move-iterators.cpp',
  'bug/exception-leak--asprintf-then-throw.cpp',
  'bug/invalid-free--strsep-cursor.cpp',
  'bug/invalidated-reference--argv-strings-relocated.cpp',
  'bug/resource-leak--pipe-read-end-kept.cpp',
];

test.each(casesIn(join(import.meta.dirname, '../library-cases'), ['bug', 'ok']))('$name', ({ name, files }) => {
  const shortfall = shortfallOf(inView(files));
  if (PINNED.includes(name)) expect(shortfall).toBeDefined();
  else expect(shortfall).toBeUndefined();
});
