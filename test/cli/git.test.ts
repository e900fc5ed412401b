import { execFileSync } from 'node:child_process';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { folderWith, hostWith, writeFiles } from '../workspace/fixture';

const git = (cwd, ...args) => execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
let home;

beforeEach(() => {
  home = folderWith({});
  for (const name of Object.keys(process.env).filter((each) => each.startsWith('GIT_'))) vi.stubEnv(name, undefined);
  vi.stubEnv('HOME', home).stubEnv('XDG_CONFIG_HOME', '').stubEnv('GIT_CONFIG_NOSYSTEM', '1');
});
afterEach(() => vi.unstubAllEnvs());

/** Expects these files of the search, and that git itself lists the same. */
function expectFound(root, expected) {
  const listed = git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0').filter((name) => name.endsWith('.cpp'));
  const found = hostWith({}).host.discover([root]).files.map((path) => path.slice(root.length + 1));
  expect({ found, listed: listed.sort() }).toEqual({ found: expected, listed: expected });
}

function repositoryWith(files, ...flags) {
  const root = folderWith(files);
  git(root, 'init', ...flags);
  return root;
}

test('a nested ignore file takes a folder back, and the other patterns still hold in it', () => {
  const root = repositoryWith({
    '.gitignore': 'build*/\n*.gen.cpp\n', 'src/.gitignore': '!build*/\n',
    ...empty('build/a.cpp', 'src/build[1]/a.cpp', 'src/build[1]/deep/b.cpp', 'src/build[1]/c.gen.cpp'),
  });
  expectFound(root, ['src/build[1]/a.cpp', 'src/build[1]/deep/b.cpp']);
});

test.each([
  [[], ['--index-version', '2']], [[], ['--skip-worktree', 'a.gen.cpp']], [[], ['--index-version', '4']], [[], ['--split-index']], [['--object-format=sha256'], ['--refresh']],
])('tracked files are never ignored, after init %j and update-index %j', (init, update) => {
  const tracked = ['a.gen.cpp', `out/${'long'.repeat(40)}/é.cpp`, 'out/z.cpp'];
  const root = repositoryWith({ '.gitignore': '*.gen.cpp\nout\n', ...empty(...tracked, 'b.gen.cpp', 'out/new.cpp', 'out/sub/new.cpp') }, ...init);
  git(root, 'add', '--force', ...tracked);
  git(root, 'update-index', ...update);
  expectFound(root, tracked);
});

test.each([
  [{ '.config/git/ignore': 'mine.cpp\n' }],
  [{ '.gitconfig': '[Core]\n\texcludesFile = "~/my ignores" ; mine\n', 'my ignores': 'mine.cpp\n' }],
  [{ '.gitconfig': '[includeIf "gitdir:ownlint test*/"]\npath = more\n[includeIf "gitdir:/none/"]\npath = wrong\n', more: '[core] excludesfile = ~/list', wrong: '[core] excludesfile = x', list: 'mine.cpp' }],
  [{ '.gitconfig': '[core]\nignoreCase\nexcludesFile = ~/list\n', list: 'MINE.cpp' }],
])("the user's own patterns count: %j", (files) => {
  const root = repositoryWith(empty('a.cpp', 'mine.cpp'));
  writeFiles(home, files);
  expectFound(root, ['a.cpp']);
});

test("a linked work tree has its repository's info/exclude, and an index of its own", () => {
  const main = repositoryWith(empty('a.cpp'));
  git(main, 'add', '.');
  git(main, 'commit', '-m', 'First');
  const root = `${folderWith({})}/tree`;
  git(main, 'worktree', 'add', root);
  writeFiles(main, { '.git/info/exclude': '*.cpp\n' });
  writeFiles(root, empty('added.cpp', 'scratch.cpp'));
  git(root, 'add', '--force', 'added.cpp');
  expectFound(root, ['a.cpp', 'added.cpp']);
});

test('a broken index costs only what it says', () => {
  const { host, root, short } = hostWith({ '.git/index': 'DIRC\0\0\0\x02\x7f\0\0\0', '.gitignore': 'b.cpp', ...empty('a.cpp', 'b.cpp') });
  expect(host.discover([root]).files.map(short)).toEqual(['a.cpp']);
});
