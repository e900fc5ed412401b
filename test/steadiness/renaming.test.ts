// Where a definition is in view, its name decides nothing.
import fc from 'fast-check';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CONVENTIONS, phrasesOf } from '../../server/src/library/conventions';
import { placeOf } from '../check';
import { findingsOf, inView } from '../engine/labelled';
import { CASES, casesIn, mapFiles, tokensOf } from './cases';
import { namesDefinedIn } from './own-names';

/** Words that steered release 0.1.0, and names of library functions. */
const SUGGESTIVE = `logError noError fail die fatal panic usage quit raise abort exit terminate useCount refCount refs ref references retainCount
  cleanup cleanupOrder autofree setValue assign replace update change resize reset rename grow expand reload close clear destroy dispose
  shutdown reopen release detach take forget disown orphan instance singleton get defaultValue global shared purge flush drain run all empty
  unref drop kill setParent attach start schedule post submit queue show spawn launch retain ok isOk success good invalid bad cancel
  self me move swap free malloc strdup realloc send write read erase remove find count index insert push_back reserve assert CHECK likely
  out log stream mutex thread Status Error LogFatal QThing wxThing RefCounted kLimit LIMIT`.split(/\s+/);
const CONVENTIONAL = Object.values(CONVENTIONS).flatMap(phrasesOf).map((phrase) => phrase.filter((word) => word !== '*').join('_'));
const WORDS = [...new Set([...SUGGESTIVE, ...CONVENTIONAL])].filter((word) => /^\w+$/.test(word) && !/^(throw|delete|register|k)$/.test(word));

const programs = [...CASES, ...casesIn(join(import.meta.dirname, '../field-cases'), ['bug', 'ok'])].map(({ name, files }) => {
  const visible = inView(files);
  return { name, files: visible, names: namesDefinedIn(visible), taken: new Set(Object.values(visible).flatMap(tokensOf).map(({ text }) => text)) };
}).filter(({ names }) => names.length > 0);

const summaryOf = (files) => findingsOf(files).map(({ rule, severity, span }) => `${placeOf(span)} ${severity} ${rule}`).sort();

/** Gives the program's names the words from `start` on, leaving out those that it uses already. */
function renamed({ files, names, taken }, start) {
  const free = [...WORDS.slice(start), ...WORDS.slice(0, start)].filter((word) => !taken.has(word));
  const renaming = new Map(names.map((name, index) => [name, free[index]]));
  return mapFiles(files, (text) => tokensOf(text).filter((token) => renaming.has(token.text))
    .reduceRight((result, { start: from, end, text: name }) => result.slice(0, from) + renaming.get(name) + result.slice(end), text));
}

const expected = new Map();

function expectSame(program, start) {
  if (!expected.has(program)) expected.set(program, summaryOf(program.files));
  const files = renamed(program, start);
  expect(summaryOf(files), `${program.name}\n${Object.values(files).join('\n')}`).toEqual(expected.get(program));
}

test('fields and methods are among the names', () => {
  const source = 'struct A { int size; int* data_; void grow(); void reload() { std::vector<int> v; v.size(); } void unseen(); };\nvoid A::grow() { int n; }';
  expect(namesDefinedIn({ 'main.cpp': source }).sort()).toEqual(['A', 'data_', 'grow', 'n', 'reload', 'v']);
});

test('renaming every name that is defined in view changes no finding', () => {
  const start = fc.nat(WORDS.length - 1);
  const runs = Number(process.env.RENAMINGS ?? 3);
  for (const program of programs) fc.assert(fc.property(start, (from) => expectSame(program, from)), { seed: programs.indexOf(program), numRuns: runs, endOnFailure: true });
}, 3_600_000);
