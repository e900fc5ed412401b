// The same program, written another way, has the same findings on the same tokens.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../check';
import { CASES, mapFiles, tokensOf } from './cases';

function findingsByToken(files) {
  return project(files).findings(true).map(({ rule, severity, span }) => (
    `${span.file.path} token ${tokensOf(span.file.text).findIndex(({ end }) => end > span.start)}: ${severity} ${rule}`
  ));
}

const choices = fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: 997 });

/** Puts one of `gaps` between any two tokens of code. Directives keep their lines. */
const spacedWith = (...gaps) => (files) => mapFiles(files, (text) => tokensOf(text).map((token, index, tokens) => {
  const before = tokens[index - 1];
  if (!before) return token.text;
  if (before.directive !== token.directive) return `\n${token.text}`;
  return (token.directive ? text.slice(before.end, token.start) : gaps[choices[(index + text.length) % choices.length] % gaps.length]) + token.text;
}).join(''));

/** Names that follow a type or a class key, less those that the language and its library give a meaning. */
function ownNames(files) {
  const code = Object.values(files).flatMap(tokensOf);
  const declared = code.filter(({ lexeme, directive }, index) => lexeme === 'word' && !directive
    && /^(class|struct|int|void|bool|char|double|auto)$/.test(code.slice(Math.max(0, index - 3), index).findLast(({ text }) => !/^[*&]$/.test(text))?.text));
  const foreign = code.filter(({ directive }, index) => directive || /^(\.|->)$/.test(code[index - 1]?.text) || code[index - 2]?.text === 'std');
  const names = new Set(declared.map(({ text }) => text));
  for (const name of ['main', 'operator', 'const', 'begin', 'end', ...foreign.map(({ text }) => text)]) names.delete(name);
  return names;
}

const renamedTo = (rename) => (files) => {
  const names = ownNames(files);
  return mapFiles(files, (text) => tokensOf(text).filter((token) => names.has(token.text))
    .reduceRight((result, { start, end, text: name }) => result.slice(0, start) + rename(name, [...names].indexOf(name)) + result.slice(end), text));
};

const expected = new Map(CASES.map(({ name, files }) => [name, findingsByToken(files)]));

test.each([
  ['meaningless names', renamedTo((name, index) => `${/^[A-Z]/.test(name) ? 'Zq' : 'zq'}${index}`)],
  ['names that are not ASCII', renamedTo((name) => `${name}é名`)],
  ['all on one line', spacedWith(' ')],
  ['any layout', spacedWith(' ', '\n', '\t', '\n      ', '\n\n  ')],
  ['comments that look like code', spacedWith(' ', ' ', ' /* delete p; } " */ ', " // it's { new int;\n")],
  ['mixed line ends and splices', spacedWith(' ', '\r\n', '\n', '\r', ' \\\n', ' \\\r\n')],
  ['CRLF', (files) => mapFiles(files, (text) => text.replace(/\r?\n/g, '\r\n'))],
])('%s change no finding', (_, respell) => {
  const respelled = CASES.map(({ name, files }) => ({ name, files: respell(files) }));
  expect(respelled.filter(({ files }, index) => JSON.stringify(files) !== JSON.stringify(CASES[index].files)).length).toBeGreaterThan(CASES.length * 0.9);
  const differences = respelled.map(({ name, files }) => ({ name, before: expected.get(name), after: findingsByToken(files) }))
    .filter(({ before, after }) => before.join() !== after.join());
  expect(differences).toEqual([]);
});
