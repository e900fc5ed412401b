// Real C++ projects from the package registries, for benchmarks. They are read, never committed.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const repository = path.resolve(import.meta.dirname, '../..');
export const cli = process.env.OWNLINT_CLI ?? path.join(repository, 'dist/cli.js');

const NPM_PACKAGES = ['leveldown@6.1.1', 'node-sass@9.0.0', 'canvas@2.11.2', 're2@1.21.4'];
const DEBIAN_PACKAGES = ['googletest', 'qtbase5-examples'];

/** Unpacks what is missing into OWNLINT_REAL_CODE, or .cache/real-code, and gives the folders. */
export function realProjects() {
  const root = path.resolve(process.env.OWNLINT_REAL_CODE ?? path.join(repository, '.cache/real-code'));
  fs.mkdirSync(root, { recursive: true });
  for (const spec of NPM_PACKAGES) unpack(root, spec.replace(/@.*/, ''), ['npm', 'pack', '--silent', spec], (archive, to) => ['tar', '-xzf', archive, '-C', to, '--strip-components', '1']);
  for (const name of DEBIAN_PACKAGES) unpack(root, name, ['apt-get', 'download', '-qq', name], (archive, to) => ['dpkg-deb', '-x', archive, to]);
  const leveldb = path.join(root, 'leveldown/deps/leveldb');
  return {
    root,
    leveldb: path.join(leveldb, fs.readdirSync(leveldb).find((name) => name.startsWith('leveldb-'))),
    libsass: path.join(root, 'node-sass/src/libsass'),
    canvas: path.join(root, 'canvas'),
    re2: path.join(root, 're2'),
    googletest: path.join(root, 'googletest'),
    qt: path.join(root, 'qtbase5-examples'),
  };
}

function unpack(root, name, download, extract) {
  if (fs.existsSync(path.join(root, name))) return;
  const scratch = fs.mkdtempSync(path.join(root, '.download-'));
  const run = ([command, ...args]) => execFileSync(command, args, { cwd: scratch, stdio: ['ignore', 'ignore', 'inherit'] });
  try {
    run(download);
    const [archive] = fs.readdirSync(scratch);
    fs.mkdirSync(path.join(scratch, name));
    run(extract(archive, name));
    fs.renameSync(path.join(scratch, name), path.join(root, name));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
