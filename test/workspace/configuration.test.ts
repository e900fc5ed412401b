import Ajv from 'ajv';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { configJsonSchema } from '../../server/src/workspace/config/config-schema';
import { untitledPath } from '../../server/src/workspace/paths';
import { hostWith } from './fixture';

function problemOf(name, content) {
  const { host, at, short } = hostWith({ [name]: content });
  expect(host.standardFor(at('a.cpp'))).toBe(17);
  return host.configuration.problems().map(({ file, position, cause }) => `${short(file)}:${position.line}:${position.column}: ${cause}`).join('\n');
}

describe('a broken file gives one message, and defaults stand in', () => {
  test.each([
    ['{\n  "standard": "c++11",\n  "rulez": {}\n}', "3:3: unknown key 'rulez'; did you mean 'rules'?"],
    ['{ "rules": {\n "memory-leek": "off" } }', "2:2: unknown rule 'memory-leek'; did you mean 'memory-leak'?"],
    ['{ "rules": { "raw-owner": "warn" } }', "1:27: rules[\"raw-owner\"]: unknown value 'warn'; did you mean 'warning'?"],
    ['{ "functions": { "allocators": [{ "allocate": "a", "fre": "b" }] } }', "1:52: functions.allocators[0]: unknown key 'fre'; did you mean 'free'?"],
    ['{ "functions": { "allocators": [{ "allocate": "a" }] } }', '1:33: functions.allocators[0].free: it is missing'],
    ['{ "exclude": "build" }', '1:14: exclude: expected array, received string'],
    ['{ "defines": ["-DX"] }', '1:15: defines[0]: expected NAME or NAME=VALUE'],
    ['{\n  "exclude": []\n  "defines": []\n}', "3:3: ',' is expected"],
    ['{ "includePaths": ["C:\\sdk"] }', '1:20: invalid escape in a string; write a backslash as \\\\, or use /'],
    ['null', '1:1: expected object, received null'],
  ])('%s', (content, message) => expect(problemOf('.ownlint.json', content)).toBe(`.ownlint.json:${message}`));

  test.each([
    ['[\n{ "directory": "/", "file": "a.cpp" }]', '2:1: [0]: expected "command" or "arguments"'],
    ['[\n{ "directory": "/", "fi', '2:21: a string is not closed'],
    ['', '1:1: the file is empty'],
  ])('%s', (content, message) => expect(problemOf('compile_commands.json', content)).toBe(`compile_commands.json:${message}`));
});

test('comments, trailing commas, UTF-16 and an empty file are fine', () => {
  const { host, at } = hostWith({
    'a/.ownlint.json': iconv.encode('// größe\r\n{ "standard": "c++20", }', 'utf-16le', { addBOM: true }), 'b/.ownlint.json': '// later\n',
  });
  expect([host.standardFor(at('a/x.cpp')), host.standardFor(at('b/x.cpp')), host.configuration.problems()]).toEqual([20, 17, []]);
});

test('flags win over the nearest file, that over settings, and those over the build', () => {
  const { host, at } = hostWith({
    'compile_flags.txt': '-std=c++11\n-DA=build\n-D\nB=build\n-DC=build\n',
    'app/.ownlint.json': { standard: 'c++20', defines: ['A=file', 'B=file'], rules: { 'raw-owner': 'error' } },
  }, (root) => ({
    roots: [{ path: root }],
    settings: { enable: true, trace: { server: 'off' }, standard: 'c++14', rules: { 'raw-owner': 'off', 'auto-ptr': 'off' } },
    overrides: { defines: ['A'] },
  }));
  const config = host.configuration.for(at('app/x.cpp'));
  expect([config.standard, Object.fromEntries(config.defines)]).toEqual([20, { A: '1', B: 'file', C: 'build' }]);
  expect(config.rules).toEqual({ 'raw-owner': 'error', 'auto-ptr': 'off' });
  expect(host.standardFor(at('x.cpp'))).toBe(14);
});

test('each root has its own settings, and an untitled buffer those of the first', () => {
  const { host, at } = hostWith({}, (root) => ({
    roots: [{ path: `${root}/a`, settings: { standard: 'c++11' } }, { path: `${root}/b`, settings: { standard: null } }],
    settings: { standard: 'c++23' },
  }));
  expect([at('a/x.cpp'), at('b/x.cpp'), at('x.cpp'), untitledPath('Untitled-1')].map((path) => host.standardFor(path))).toEqual([11, 17, 23, 11]);
});

test('broken settings are one problem, with no file', () => {
  const { host } = hostWith({}, (root) => ({ roots: [{ path: root }], settings: { rules: { autoptr: 'off' } } }));
  expect(host.configuration.problems()).toEqual([{ cause: "unknown rule 'autoptr'; did you mean 'auto-ptr'?" }]);
});

test('files that are configured alike share one vocabulary', () => {
  const { host, at } = hostWith({ '.ownlint.json': { functions: { borrow: ['peek'] } } });
  expect(host.vocabularyFor(at('a/x.cpp')).functions.borrow).toEqual(['peek']);
  expect(host.vocabularyFor(at('a/x.cpp'))).toBe(host.vocabularyFor(at('b/y.h')));
});

test('the shipped JSON schema agrees with the validator', () => {
  const accepts = new Ajv({ strict: false }).compile(configJsonSchema());
  const configs = [{}, { rules: { 'raw-owner': 'off' }, types: { ownedElsewhere: ['Widget'] } }, { rules: { nope: 'off' } }, { functions: { x: [] } }];
  expect(configs.map((config) => accepts(config))).toEqual([true, true, false, false]);
});
