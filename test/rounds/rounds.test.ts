import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { builtProduct, REPOSITORY } from '../cli/command';

const product = builtProduct();
const scratch = mkdtempSync(join(tmpdir(), 'ownlint-rounds-test-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const newFolder = () => mkdtempSync(join(scratch, 'folder-'));
const clones = newFolder();
const origin = join(clones, 'shop');
const SETTINGS = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap((each) => ['-c', each]);
const git = (...args) => execFileSync('git', [...SETTINGS, ...args], { cwd: origin, encoding: 'utf8', stdio: 'pipe' }).trim();

function commit(files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(origin, name), text);
  git('add', '.');
  git('commit', '-m', 'Change');
  return git('rev-parse', 'HEAD');
}

const leak = (name) => `void ${name}(bool early) {\n  int* p = new int;\n  if (early) return;\n  delete p;\n}\n`;
const sound = (name) => leak(name).replace('return', '*p = 1');
const twice = 'void twice() {\n  int* p = new int;\n  delete p;\n  delete p;\n}\n';

mkdirSync(join(origin, 'src'), { recursive: true });
git('init');
git('config', 'uploadpack.allowFilter', 'true');
const first = commit({ 'src/a.cpp': leak('a') + leak('b') + sound('c'), 'src/b.cpp': twice, 'vendor.cpp': leak('vendor') });
const fix = commit({ 'src/a.cpp': sound('a') + leak('b') + sound('c') });
const idle = commit({ 'src/b.cpp': `${twice}\n` });

function cloned(name, ...options) {
  const folder = newFolder();
  git('clone', ...options, pathToFileURL(origin).href, join(folder, name));
  return folder;
}

const HEADS = {
  projects: 'repo commit paths lines',
  verdicts: 'repo commit file line rule severity verdict reason',
  bugs: 'repo fix_commit file parent_first_line parent_last_line kind',
};

/** Runs the benchmark on a round 1 with these rows, all about one project. The padding is taken out of what it prints. */
function bench(args, rows = {}) {
  const [tables, temporary] = [newFolder(), newFolder()];
  mkdirSync(join(tables, '1'));
  for (const [table, lines] of Object.entries({ projects: [`${first} src 20`], bugs: [], ...rows })) {
    const text = [HEADS[table], ...lines.map((line) => `acme/shop ${line}`)].join('\n');
    writeFileSync(join(tables, '1', `${table}.tsv`), text.replaceAll(' ', '\t'));
  }
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(REPOSITORY, 'test/bench/rounds.mjs'), ...args, '--tables', tables], {
    encoding: 'utf8',
    env: { ...process.env, OWNLINT_CLI: join(product.folder, 'cli.js'), TMPDIR: temporary },
  });
  expect(readdirSync(temporary)).toEqual([]);
  return { status, stderr, lines: stdout.split('\n').map((line) => line.replace(/ {2,}|\t/g, ' | ')) };
}

test('findings are counted by rule against their verdicts', () => {
  const verdicts = [
    `${first} src/a.cpp 3 memory-leak warning true kept`,
    `${first} src/a.cpp 7 memory-leak warning false moved`,
    `${first} src/a.cpp 13 memory-leak warning true lost`,
    `${first} src/a.cpp 14 invalid-free error false gone`,
  ];
  const { status, lines } = bench([clones, '1', '--list'], { verdicts });
  expect(status).toBe(0);
  expect(lines.slice(2, 7)).toEqual([
    'rule | true kept | false left | unclear | unjudged',
    'double-free | 0 of 0 | 0 of 0 | 0 of 0 | 1',
    'invalid-free | 0 of 0 | 0 of 1 | 0 of 0 | 0',
    'memory-leak | 1 of 2 | 1 of 1 | 0 of 0 | 0',
    'all | 1 of 2 | 1 of 2 | 0 of 0 | 1',
  ]);
  expect(lines.filter((line) => line.startsWith('acme/shop'))).toEqual([
    expect.stringMatching(/ lost$/),
    expect.stringMatching(/ moved$/),
    expect.stringContaining('src/b.cpp | 4 | double-free | error | unjudged'),
  ]);
});

test('a bug is caught only when the fix takes a finding away', () => {
  const bugs = [`${fix} src/a.cpp 1 5 cured`, `${fix} src/a.cpp 11 15 unseen`, `${idle} src/b.cpp 1 5 stays`];
  expect(bench([clones, '--only', 'bugs'], { bugs }).lines.slice(2, 7)).toEqual([
    'kind | bugs caught | also after the fix',
    'cured | 1 of 1 | 0',
    'stays | 0 of 1 | 1',
    'unseen | 0 of 1 | 0',
    'all | 1 of 3 | 1',
  ]);
});

test.for(['acme+shop', 'shop.git', 'acme+shop/repo'])('a bare clone is found as %s', (name) => {
  expect(bench([cloned(name, '--bare')]).lines).toContain('all | 0 of 0 | 0 of 0 | 0 of 0 | 3');
});

test('what a partial clone lacks is named, and not fetched', () => {
  const { status, stderr } = bench([cloned('shop', '--bare', '--filter=blob:none')]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('the clone lacks them: src/a.cpp, src/b.cpp, vendor.cpp')]);
});

test('every missing commit is named before anything is checked', () => {
  const { status, stderr } = bench([cloned('shop', '--depth=1')], { bugs: [`${idle} src/b.cpp 1 5 leak`] });
  expect(status).toBe(2);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringContaining(`lacks commit ${first}`),
    expect.stringContaining(`lacks the parent of ${idle}`),
  ]);
});

test.for([
  ['usage:', [], {}],
  ['usage:', [clones, '--lost'], {}],
  ['is not a folder', [join(clones, 'nowhere')], {}],
  ['no clone of acme/shop', [newFolder()], {}],
  ['there is no round 2', [clones, '2'], {}],
  ['has no sources in lib', [clones], { projects: [`${first} lib 20`] }],
  ['has no source src/c.cpp', [clones, '--only', 'bugs'], { bugs: [`${fix} src/c.cpp 1 5 leak`] }],
  ["verdicts.tsv:2: 'verdict' is missing or not valid", [clones], { verdicts: [`${first} src/a.cpp 3 memory-leak warning yes why`] }],
  ['which its projects.tsv does not list', [clones], { verdicts: [`${fix} src/a.cpp 3 memory-leak warning true why`] }],
])('bad input is explained: %s', ([message, args, rows]) => {
  expect(bench(args, rows)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('the stored tables are well formed', () => {
  const { stderr } = spawnSync(process.execPath, [join(REPOSITORY, 'test/bench/rounds.mjs'), newFolder()], { encoding: 'utf8' });
  expect(stderr).toMatch(/^(no clone of .*\n)+$/);
});
