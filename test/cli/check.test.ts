import Ajv from 'ajv';
import AjvDraft4 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import iconv from 'iconv-lite';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { lineHashesOf } from '../../server/src/cli/formats/line-hash';
import { folderWith, largeProject, LEAK, writeFiles } from '../workspace/fixture';
import { builtProduct } from './command';

const { ownlint } = builtProduct();
const ADVICE = '#include <memory>\nint g() {\n  std::unique_ptr<int> p(new int(1));\n  return *p;\n}\n';

const check = (files, ...args) => ownlint(folderWith(files), ['check', ...args]);
/** "a.cpp:3 warning memory-leak" for each finding. */
const outline = ({ stdout }) => stdout.split('\n').filter(Boolean).map((line) => line.replace(/:\d+: (\w+): .*\[(.*)\]$/, ' $1 $2'));
const findings = (files, ...args) => outline(check(files, '--format', 'concise', ...args));

describe('exit codes and streams', () => {
  test('findings go to standard output and the summary to standard error', () => {
    const { status, stdout, stderr } = check({ 'src/a b.cpp': LEAK }, '--format=concise');
    expect([status, stderr]).toEqual([1, 'Checked 1 file: 1 warning.\n']);
    expect(stdout).toMatch(/^src\/a b\.cpp:3:14: warning: 'buf' .* \[memory-leak\]\n$/);
  });

  test('hints alone are no failure', () => {
    expect(check({ 'a.cpp': ADVICE }, '--hints')).toMatchObject({ status: 0, stdout: expect.stringContaining('[prefer-make]') });
  });

  test.each([
    [['--select', 'memory-leek'], "unknown rule 'memory-leek'; did you mean 'memory-leak'?"],
    [['--format', 'jsno'], "did you mean 'json'?"],
    [['--std', '17'], "did you mean 'c++17'?"],
    [['--hint'], 'Did you mean --hints?'],
    [['--jobs', '0'], 'Expected a whole number above 0'],
    [['--fix', '--diff'], 'cannot be used with'],
    [['--unsafe-fixes'], '--unsafe-fixes needs --fix or --diff'],
    [['-p', 'nowhere'], 'nowhere/compile_commands.json: cannot be read: no such file or directory'],
    [['--baseline', 'none.json'], 'none.json: cannot be read'],
    [['--stdin-filename', 'x.cpp', 'a.cpp'], 'either paths or standard input'],
  ])('%j is bad usage', (args, message) => {
    expect(check({ 'a.cpp': LEAK }, ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test('a broken configuration gives one message', () => {
    expect(check({ '.ownlint.json': '{\n  "exlude": []\n}', 'a.cpp': LEAK, 'sub/b.cpp': LEAK })).toMatchObject({
      status: 2, stdout: '', stderr: "ownlint: .ownlint.json:2:3: unknown key 'exlude'; did you mean 'exclude'?\n",
    });
  });

  test.each(['', '[{ "directory": "'])('a database that holds %j is a notice, unless it was named', (text) => {
    const files = { 'a.cpp': LEAK, 'build/compile_commands.json': text };
    expect(check(files)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^ownlint: build\/compile_commands.json:1:.*; going on without this file\n/) });
    expect(check(files, '-p', 'build').status).toBe(2);
  });

  test('--verbose tells which settings are used, and from where', () => {
    const files = { 'a.cpp': '', 'b.cpp': '', 'compile_flags.txt': '-isystem\nsdk\n-include\npch.h', Makefile: 'CXXFLAGS = -std=c++11', '.ownlint.json': { defines: ['B=2'] } };
    expect(check(files, '--verbose', '-Iinc').stderr).toContain('ownlint: settings of a.cpp and 1 more file:\n  C++11, from Makefile\n'
      + '  -Iinc, from the command line\n  -DB=2, from .ownlint.json\n  -Isdk -include pch.h, from compile_flags.txt\n');
  });

  test('an unreadable path fails the run, and the rest is still checked', () => {
    const result = check({ 'a.cpp': LEAK }, '--format=concise', 'gone.cpp', 'a.cpp');
    expect([result.status, outline(result)]).toEqual([2, ['a.cpp:3 warning memory-leak']]);
    expect(result.stderr).toContain('cannot read gone.cpp: no such file or directory');
  });

  test('a binary or huge file costs only a notice', () => {
    expect(check({ 'blob.cpp': Buffer.alloc(64), 'huge.h': ' '.repeat(17 * 2 ** 20), 'a.cpp': '' })).toMatchObject({
      status: 0,
      stderr: 'ownlint: blob.cpp: skipped: it is a binary file\nownlint: huge.h: skipped: it is larger than 16 MB\nChecked 1 file: no findings.\n',
    });
  });

  test('--verbose tells what was skipped, of how many bodies, and what was not found', () => {
    const nested = `void deep() ${'{'.repeat(2000)}${'}'.repeat(2000)}\n`;
    const { stderr } = check({ 'a.cpp': `#include "gone.h"\n#include "stdio.h"\n${nested}${LEAK}` }, '--verbose');
    expect(stderr).toMatch(/a\.cpp:3:\d+: skipped 'deep' \(\w+\): \w/);
    expect(stderr.match(/include .* was not found/g)).toEqual(['include "gone.h" was not found']);
    expect(stderr).toContain('1 of 2 function bodies not analysed in full');
  });
});

describe('which findings are reported', () => {
  const files = { 'a.cpp': LEAK, 'b.cpp': ADVICE };

  test.each([
    [{}, [], ['a.cpp:3 warning memory-leak']],
    [{}, ['--select', 'prefer-make'], ['b.cpp:3 hint prefer-make']],
    [{}, ['--ignore', 'double-free,memory-leak'], []],
    [{ rules: { 'memory-leak': 'error', 'prefer-make': 'warning' } }, [], ['a.cpp:3 error memory-leak', 'b.cpp:3 warning prefer-make']],
    [{ rules: { 'memory-leak': 'hint' } }, [], []],
    [{ rules: { 'memory-leak': 'off' } }, ['--select', 'memory-leak'], ['a.cpp:3 warning memory-leak']],
    [{ exclude: ['a.cpp'] }, ['a.cpp', 'b.cpp'], []],
  ])('%j with %j', (config, args, expected) => expect(findings({ ...files, '.ownlint.json': config }, ...args)).toEqual(expected));

  test('a suppression comment counts', () => {
    expect(findings({ 'a.cpp': LEAK.replace('return;', 'return; // NOLINT'), 'b.cpp': LEAK })).toEqual(['b.cpp:3 warning memory-leak']);
  });

  test('-D and -I reach the analysis', () => {
    const project = {
      'a.cpp': '#include "make.h"\n#if LEVEL > 1\nvoid f() { char* p = make(); p[0] = 0; }\n#endif\n',
      'one/make.h': 'inline char* make() { return new char[8]; }\n',
      'two/make.h': 'char* make();\n',
    };
    expect([['-Ione', '-DLEVEL=2'], ['-I', 'one', '-D', 'LEVEL=1'], ['-Itwo', '-DLEVEL=2']].map((args) => findings(project, ...args).length))
      .toEqual([1, 0, 0]);
  });

  test('standard input stands in for the named file, and finds its headers', () => {
    const root = folderWith({ 'src/a.cpp': '', 'include/make.h': 'inline char* make() { return new char[8]; }\n' });
    const input = '#include "make.h"\nvoid f() { char* p = make(); p[0] = 0; }\n';
    expect(outline(ownlint(root, ['check', '--format=concise', '--stdin-filename', 'src/a.cpp'], { input }))).toEqual(['src/a.cpp:2 warning memory-leak']);
  });

  test('standard input may be a few statements, even if all are declarations', () => {
    const input = 'int* p = new int;\nstd::unique_ptr<int> a(p);\nstd::unique_ptr<int> b(p);\n';
    expect(outline(ownlint(folderWith({}), ['check', '--format=concise', '-'], { input }))).toEqual([expect.stringMatching(/^stdin.cpp:3 \w+ double-owner$/)]);
  });

  test('files give the same findings however they are saved', () => {
    const text = LEAK.replace('{\n', '{ // 結果の一覧表\n');
    const saved = [Buffer.from(`\ufeff${text}`), iconv.encode(text, 'utf-16be', { addBOM: true }), iconv.encode(text, 'shift_jis'), text.replaceAll('\n', '\r\n')];
    const expected = check({ 'a.cpp': text }, '--format=concise').stdout;
    expect(expected).toContain('memory-leak');
    expect(saved.map((bytes) => check({ 'a.cpp': bytes }, '--format=concise').stdout)).toEqual(saved.map(() => expected));
  });

  test('one job and many give the same output', () => {
    const root = folderWith(largeProject());
    const [one, many] = ['1', '4'].map((jobs) => ownlint(root, ['check', '--format=json', '--hints', '--verbose', '--jobs', jobs]));
    expect(JSON.parse(one.stdout).filter((finding) => finding.rule === 'memory-leak')).toHaveLength(80);
    expect([many.stdout, many.stderr]).toEqual([one.stdout, one.stderr]);
  });
});

describe('formats', () => {
  test('json has the documented fields, with columns in UTF-16 units', () => {
    const [finding] = JSON.parse(check({ 'src/a.cpp': LEAK.replace('  if', '/*😀*/if') }, '--format=json').stdout);
    expect(Object.keys(finding)).toEqual(['file', 'range', 'rule', 'severity', 'message', 'trace', 'fixes']);
    expect(finding).toMatchObject({ file: 'src/a.cpp', range: { start: { line: 3, column: 18 } } });
    expect(finding.trace[0]).toMatchObject({ file: 'src/a.cpp', range: { start: { line: 2 } } });
    expect(Object.keys(finding.fixes[0].edits[0])).toEqual(['file', 'range', 'newText']);
  });

  test('full shows the code, in colour only where asked', () => {
    const root = folderWith({ 'a.cpp': LEAK });
    expect(ownlint(root, ['check']).stdout).toContain('  3 |   if (early) return;\n');
    expect(ownlint(root, ['check'], { env: { FORCE_COLOR: '1' } }).stdout).toContain('\x1b[33mwarning');
  });

  test('sarif is valid, with rules, code flows and fixes', () => {
    const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    const Validator = schema.$schema.includes('draft-04') ? AjvDraft4 : Ajv;
    const isValid = addFormats(new Validator({ strict: false, unicodeRegExp: false })).compile(schema);
    const log = JSON.parse(check({ 'a b#ü.cpp': LEAK }, '--format=sarif').stdout);
    isValid(log);
    expect(isValid.errors).toBeNull();
    expect(isValid({ ...log, runs: [{}] })).toBe(false);
    const [{ tool, results: [result] }] = log.runs;
    expect(tool.driver.rules[result.ruleIndex].id).toBe('memory-leak');
    expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe('a%20b%23%C3%BC.cpp');
    expect(result.codeFlows[0].threadFlows[0].locations.length).toBeGreaterThan(1);
    expect(result.fixes[0].artifactChanges[0].replacements.length).toBeGreaterThan(0);
    expect(log.runs[0].invocations).toEqual([{ executionSuccessful: true, toolExecutionNotifications: [] }]);
    expect(isValid(JSON.parse(check({ 'a.cpp': '#include "gone.h"' }, '--format=sarif', '.', 'gone.cpp').stdout))).toBe(true);
  });

  test('sarif tells of a partial run', () => {
    const [{ invocations }] = JSON.parse(check({ 'blob.cpp': Buffer.alloc(64) }, '--format=sarif', '.', 'gone.cpp').stdout).runs;
    expect(invocations).toMatchObject([{
      executionSuccessful: false,
      toolExecutionNotifications: [{ level: 'error', message: { text: expect.stringContaining('gone.cpp') } }, { level: 'warning' }],
    }]);
  });

  test("from a subfolder, GitHub's formats have paths from the repository's root, and the others from there", () => {
    const root = folderWith({ '.git/HEAD': '', 'src/a.cpp': LEAK });
    const output = (format) => ownlint(`${root}/src`, ['check', '--format', format]).stdout;
    expect(output('github')).toMatch(/file=src\/a\.cpp,.*%0Asrc\/a\.cpp:2/);
    expect(JSON.parse(output('json'))[0].file).toBe('a.cpp');
    const [{ originalUriBaseIds, results: [result] }] = JSON.parse(output('sarif')).runs;
    expect(decodeURI(originalUriBaseIds['%SRCROOT%'].uri)).toBe(`file://${root}/`);
    expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe('src/a.cpp');
    expect(result.partialFingerprints.primaryLocationLineHash).toBe(lineHashesOf(LEAK)(3));
  });
});

describe('baselines', () => {
  test('only what is new is reported, after lines have moved and from any folder', () => {
    const root = folderWith({ 'src/a.cpp': LEAK });
    expect(ownlint(root, ['check', '--write-baseline', 'known.json']).status).toBe(0);
    writeFiles(root, { 'src/a.cpp': `\n\n${LEAK.replaceAll('  ', '\t')}` });
    const rerun = () => ownlint(`${root}/src`, ['check', '--format=concise', '--baseline', '../known.json']);
    expect(rerun()).toMatchObject({ status: 0, stderr: 'Checked 1 file: no findings (1 more in the baseline).\n' });
    writeFiles(root, { 'src/a.cpp': LEAK.replace('f(', 'twin(') + LEAK });
    expect(outline(rerun())).toEqual(['a.cpp:3 warning memory-leak']);
  });

  test('a later format is refused', () => {
    expect(check({ 'b.json': { version: 3, findings: [] } }, '--baseline', 'b.json'))
      .toMatchObject({ status: 2, stderr: expect.stringContaining('b.json:2:14: version: this ownlint reads versions 1 and 2 only') });
  });

  test('no other file is overwritten, and no incomplete baseline written', () => {
    const root = folderWith({ 'a.cpp': LEAK });
    expect(ownlint(root, ['check', '--write-baseline', 'a.cpp']).status).toBe(2);
    expect(ownlint(root, ['check', '--write-baseline', 'b.json', 'gone']).status).toBe(2);
    expect([readFileSync(`${root}/a.cpp`, 'utf8'), existsSync(`${root}/b.json`)]).toEqual([LEAK, false]);
  });
});

test('explain prints a page, lists the rules, and suggests the nearest', () => {
  const explain = (...args) => ownlint('.', ['explain', ...args]);
  expect(explain('double-free').stdout).toMatch(/^# .*double-free[^]*```cpp/);
  expect(explain().stdout).toMatch(/^Leaks\n {2}memory-leak /);
  expect(explain('doublefree')).toMatchObject({ status: 2, stderr: "ownlint: unknown rule 'doublefree'; did you mean 'double-free'?\n" });
});
