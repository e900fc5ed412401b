// Code far larger or deeper than most, through the built command under a small heap.
import { expect, test } from 'vitest';
import { builtProduct } from '../cli/command';
import { folderWith, LEAK } from '../workspace/fixture';

const { ownlint } = builtProduct();
/** Only stops a hang, on a busy machine. */
const SLOW_TIMEOUT_MS = 300_000;
const repeated = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');

/** The lines that have a finding, and the notices. An ordinary leak follows the text, to show that the rest is analysed. */
function checked(text, ...flags) {
  const source = text + LEAK;
  const { status, stdout, stderr } = ownlint(folderWith({ 'a.cpp': source }), ['check', '--format=json', '--hints', ...flags], {
    env: { NODE_OPTIONS: `--max-old-space-size=${text.length > 1_000_000 ? 1024 : 512}` },
  });
  expect(status, stderr).toBe(1);
  const alarms = JSON.parse(stdout).filter(({ severity }) => severity !== 'hint');
  const found = alarms.map(({ message, rule }) => `${rule} ${/'(\w+)'/.exec(message)[1]}`);
  expect(found.pop()).toBe('memory-leak buf');
  return { found, alarms, notices: stderr.split('\n').filter((line) => line.startsWith('ownlint:') && !/not analysed in full|settings of/.test(line)) };
}

const losing = (code) => `void big(int n, Builder b, const bool* wanted) {\n  int* lost = new int;\n${code}\n}\n`;

test.each([
  ['a chain of 3,000 else-ifs', `void big(int n) {
  int* lost = new int;
  ${repeated(3000, (index) => `if (n == ${index}) { ${index === 2900 ? 'return;' : `*lost = ${index};`} }\n  else `)}*lost = 0;
  delete lost;
}\n`],
  ['200 independent conditional allocations', `void big(const bool* wanted) {
${repeated(200, (index) => `  int* p${index} = nullptr;\n  if (wanted[${index}]) p${index} = new int;\n`).replaceAll('p120', 'lost')}
${repeated(200, (index) => index === 120 ? '' : `  delete p${index};\n`)}}\n`],
  ['a generated function of 100,000 lines', losing(repeated(100_000, (index) => `  set(${index});\n`))],
  ['a function with 10,000 pointers', losing(repeated(10_000, (index) => `  int* p${index} = new int;\n  if (n > ${index}) *p${index} = n;\n  free(malloc(n));\n  delete p${index};\n`))],
  ['a chain of 250 calls', losing(`b${'.add(1)'.repeat(250)};`)],
  ['a chain of 10,000 operators', losing(`out${' << n'.repeat(10_000)};`)],
  ['250 nested blocks', losing(`${'if (n) {'.repeat(250)}${'}'.repeat(250)}`)],
])('%s is analysed in full', (_, text) => {
  const notices = text.length > 500_000 ? [expect.stringMatching(/fixes were sought for only \d+ of/)] : [];
  expect(checked(text, '--verbose')).toMatchObject({ found: ['memory-leak lost'], notices });
});

test('a generated file of 100,000 lines is analysed in full, and its bugs have fixes before its advice', () => {
  const text = repeated(20_000, (index) => `void f${index}(int n) {
  int* ${index === 15_000 ? 'lost = new int;\n  *lost = n;\n' : 'p = new int;\n  *p = n;\n  delete p;'}
}\n`);
  const { found, notices, alarms } = checked(text, '--verbose');
  expect(found).toEqual(['memory-leak lost']);
  expect(alarms.filter(({ fixes }) => fixes.length === 0)).toEqual([]);
  expect(notices).toEqual([expect.stringMatching(/a\.cpp: fixes were sought for only \d+ of its 20001 findings$/)]);
}, SLOW_TIMEOUT_MS);

test.each([
  ['blocks', `${'{'.repeat(20_000)}${'}'.repeat(20_000)}`],
  ['parentheses', `n = ${'('.repeat(20_000)}1${')'.repeat(20_000)};`],
  ['calls in a chain', `b${'.add(1)'.repeat(20_000)};`],
  ['members in a chain', `b${'->next'.repeat(20_000)} = 0;`],
  ['subscripts', `b${'[0]'.repeat(20_000)} = 0;`],
  ['assignments', `${'n = '.repeat(20_000)}0;`],
  ['conditional operators', `n = ${'n ? 1 : '.repeat(20_000)}0;`],
  ['negations', `n = ${'!'.repeat(20_000)}n;`],
])('20,000 levels of %s cost that function only, with a notice', (_, code) => {
  const caller = 'void caller(Builder b) {\n  int* mine = new int;\n  big(1, b, nullptr);\n}\n';
  expect(checked(losing(code) + caller)).toMatchObject({
    found: ['memory-leak mine'], notices: [expect.stringMatching(/^ownlint: a\.cpp:1:6: skipped 'big' \(limit\): .*deep/)],
  });
});

test('--verbose points at the part of a body that could not be read', () => {
  expect(checked('void part(int n) {\n  n = 1;\n  n = = 2;\n}\n', '--verbose').notices)
    .toEqual(["ownlint: a.cpp:3:3: skipped 'part' (parse): it was only partly read"]);
});

test('standard input has the size limit of a file', () => {
  const { stderr } = ownlint(folderWith({}), ['check', '-'], { input: ' '.repeat(17 * 2 ** 20) });
  expect(stderr).toContain('it is larger than 16 MB');
});
