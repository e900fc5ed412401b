// The labelled programs: each bug gives one finding of its rule on or through a marked line, and correct code gives none.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { placeOf } from '../check';
import { CASES, casesIn, mapFiles } from '../steadiness/cases';
import { findingsOf, marksOf, shortfallOf } from './labelled';

/** Bugs that the engine does not find; docs/accuracy.md says why. A test fails when one starts to be found. */
const KNOWN_MISSES = new Set([
  'bug/container-leak--bfs-returns-with-queued-states.cpp',
  'bug/container-leak--redefined-macro-replaces-entry',
  'bug/container-leak--redo-history-cut-by-resize',
  'bug/container-leak--redo-history-cut-by-resize.cpp',
  'bug/container-leak--search-returns-with-frontier.cpp',
  'bug/container-leak--tokens-cleared-between-lines.cpp',
  'bug/container-leak--undo-history-truncated',
  'bug/dangling-pointer--dma-descriptor-keeps-stack-buffer.cpp',
  'bug/double-free--honours-list-shares-students.cpp',
  'bug/double-free--undirected-edge-in-both-lists.cpp',
  'bug/invalid-free--planar-channel-deleted-separately.cpp',
  'bug/invalid-free--stack-menu-item-given-to-owning-menu.cpp',
  'bug/member-leak--delay-prepared-for-new-rate',
  'bug/memory-leak--callback-context-kept-on-timeout.cpp',
  'bug/memory-leak--event-not-handled-by-any-widget.cpp',
  'bug/memory-leak--grid-rows-outlive-row-table.cpp',
  'bug/memory-leak--hash-erase-only-unlinks.cpp',
  'bug/memory-leak--mono-conversion-replaces-samples.cpp',
  'bug/memory-leak--taken-layout-item-discarded',
  'bug/non-virtual-destructor--midi-event-deleted-as-header',
  'bug/non-virtual-destructor--undo-stack-commands.cpp',
  'bug/scalar-as-array--chunk-copy-into-one-char.cpp',
  'bug/use-after-free--cursor-kept-across-realloc.cpp',
  'bug/use-after-free--header-pointer-kept-over-realloc.cpp',
  'bug/wild-pointer--symbol-unset-when-lookup-fails',
  'bug/wild-pointer--window-chosen-without-default.cpp',
]);

const all = [...CASES, ...casesIn(join(import.meta.dirname, '../blind-cases'), ['bug', 'ok'])];

test.each(all.filter(({ kind }) => kind === 'bug'))('$name', ({ name, files }) => {
  if (KNOWN_MISSES.has(name)) expect(findingsOf(files)).toEqual([]);
  else expect(shortfallOf(files)).toBeUndefined();
});

test.each(all.filter(({ kind }) => kind !== 'bug'))('$name', ({ files }) => {
  expect(findingsOf(files).map(({ span, message }) => `${placeOf(span)} ${message}`)).toEqual([]);
});

describe('without main', () => {
  const withoutMain = (text) => text.replace(/^int main\([^]*?^}/m, (body) => body.replace(/[^\n]/g, ''));
  const inFunctions = CASES.filter(({ kind }) => kind === 'bug')
    .map(({ name, files }) => ({ name, files: mapFiles(files, withoutMain), marks: marksOf(files).length }))
    .filter(({ files, marks }) => marksOf(files).length === marks);
  test.each(inFunctions)('$name', ({ files }) => expect(shortfallOf(files)).toBeUndefined());
});
