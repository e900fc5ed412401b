// Reads commits out of git clones. It changes no clone, and fetches nothing.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const CPP_FILE = /\.(cpp|cc|cxx|c\+\+|h|hpp|hh|hxx|h\+\+|ipp|tpp|tcc|txx|inl|inc)$/i;

export const isCpp = (file) => CPP_FILE.test(file);

const isExported = (file) => isCpp(file) || /\.c$|(^|\/)CMakeLists\.txt$/i.test(file);

/** A partial clone would otherwise ask its remote for each object that it lacks. */
const OFFLINE = { ...process.env, GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

function git(clone, args, input) {
  return execFileSync('git', ['--git-dir', clone, ...args], { input, env: OFFLINE, maxBuffer: Infinity, stdio: 'pipe' });
}

const succeeds = (clone, args) => spawnSync('git', ['--git-dir', clone, ...args], { env: OFFLINE, stdio: 'ignore' }).status === 0;

/** The folder names under which a clone of `owner/name` is looked for. */
export const cloneNamesOf = (repo) => [repo.replace('/', '+'), path.posix.basename(repo)];

/** The git directory of a project. A mirror may keep it one level down, as `repo`. */
export function findClone(folder, repo) {
  return cloneNamesOf(repo)
    .flatMap((name) => [`${name}/.git`, name, `${name}.git`, `${name}/repo/.git`, `${name}/repo`])
    .map((place) => path.join(folder, place))
    .find((place) => fs.existsSync(place) && succeeds(place, ['rev-parse', '--git-dir']));
}

export const hasCommit = (clone, revision) => succeeds(clone, ['cat-file', '-e', `${revision}^{commit}`]);

/** Writes a commit's sources and CMake lists into a new folder. Gives their names, and those of the ones that the clone lacks. */
export function exportCommit(clone, revision, folder) {
  const objects = git(clone, ['rev-list', '--objects', '--no-walk', '--missing=print', revision]).toString();
  const lacking = new Set(objects.match(/(?<=^\?)\w+/gm));
  const entries = [...`${git(clone, ['ls-tree', '-r', '-z', revision])}`.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)]
    .map(([, mode, id, name]) => ({ mode, id, name }))
    .filter(({ mode, name }) => mode.startsWith('100') && isExported(name) && !name.split(/[\\/]/).includes('..'));
  const present = entries.filter(({ id }) => !lacking.has(id));

  // An empty repository marks the folder as the project's root.
  execFileSync('git', ['init', '--quiet', folder], { stdio: 'pipe' });
  let rest = git(clone, ['cat-file', '--batch=%(objectsize)'], present.map(({ id }) => `${id}\n`).join(''));
  for (const { name } of present) {
    const start = rest.indexOf('\n') + 1;
    const end = start + Number(rest.subarray(0, start).toString());
    fs.mkdirSync(path.join(folder, path.dirname(name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), rest.subarray(start, end));
    rest = rest.subarray(end + 1);
  }
  return { files: present.map(({ name }) => name), absent: entries.filter(({ id }) => lacking.has(id)).map(({ name }) => name) };
}
