import { posix, resolve } from 'node:path';

const DRIVE = /^[A-Za-z]:(\/|$)/;
/** No file system has this folder, so untitled buffers never meet a real file. */
const UNTITLED_FOLDER = '/<untitled>';

export const SOURCE_EXTENSIONS = ['cpp', 'cc', 'cxx', 'c++', 'cp', 'cppm', 'ccm', 'cxxm', 'c++m', 'ixx', 'cu', 'ino'];
export const HEADER_EXTENSIONS = ['h', 'hpp', 'hh', 'hxx', 'h++', 'cuh', 'ipp', 'tpp', 'tcc', 'txx', 'inl'];

const endingIn = (extensions: readonly string[]): RegExp => new RegExp(`\\.(${extensions.join('|').replaceAll('+', '\\+')})$`, 'i');
const SOURCE_EXTENSION = endingIn(SOURCE_EXTENSIONS);
const HEADER_EXTENSION = endingIn(HEADER_EXTENSIONS);

/** An upper-case `.C` is C++; a lower-case one is C. */
export const isSource = (path: string): boolean => SOURCE_EXTENSION.test(path) || path.endsWith('.C');
export const isCheckedHeader = (path: string): boolean => HEADER_EXTENSION.test(path);
export const isCpp = (path: string): boolean => isSource(path) || isCheckedHeader(path);
export const isC = (path: string): boolean => path.endsWith('.c');

/** What standard input is called when it is given no name. */
export const STDIN_NAME = 'stdin.cpp';

/** The path under which an untitled buffer is opened. */
export const untitledPath = (name: string): string => `${UNTITLED_FOLDER}/${name.replace(/[\\/]/g, '_')}`;
export const isUntitled = (path: string): boolean => path.startsWith(`${UNTITLED_FOLDER}/`);

/** `/`, `C:/` or `//server/share/`; empty for a relative path. */
function rootOf(path: string): string {
  if (DRIVE.test(path)) return `${path.charAt(0).toUpperCase()}:/`;
  const share = /^\/\/[^/]+\/[^/]+/.exec(path);
  if (share) return `${share[0]}/`;
  return path.startsWith('/') ? '/' : '';
}

/** The one spelling of an absolute path: forward slashes, an upper-case drive letter, no `.`, `..` or final slash. */
export function normalizePath(path: string): string {
  const slashed = /^([A-Za-z]:|\\\\)/.test(path) ? path.replaceAll('\\', '/') : path;
  const root = rootOf(slashed);
  return (
    root +
    posix
      .normalize(`/${slashed.slice(root.length)}`)
      .slice(1)
      .replace(/\/$/, '')
  );
}

/** A path as the operating system takes it, relative to the working directory or not. */
export const absolutePath = (path: string): string => normalizePath(resolve(path));

/** A path as written in a file, with either slash, resolved against a folder. */
export function resolveFrom(folder: string, written: string): string {
  const slashed = written.replaceAll('\\', '/');
  return normalizePath(rootOf(slashed) === '' ? childOf(folder, slashed) : slashed);
}

export const childOf = (folder: string, name: string): string => (folder.endsWith('/') ? folder + name : `${folder}/${name}`);
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const stemOf = (path: string): string => nameOf(path).replace(/\.[^.]*$/, '');

/** A root is its own folder. */
export function folderOf(path: string): string {
  const root = rootOf(path);
  const slash = path.lastIndexOf('/');
  return slash < root.length ? root : path.slice(0, slash);
}

/** The folder itself and then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = folderOf(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export const isWithin = (folder: string, path: string): boolean => path === folder || path.startsWith(childOf(folder, ''));

/** Stays absolute when the two lie on different drives. */
export function relativePath(folder: string, path: string): string {
  const root = rootOf(path);
  return root === rootOf(folder) ? posix.relative(`/${folder.slice(root.length)}`, `/${path.slice(root.length)}`) : path;
}

/** What names have in common that Windows or macOS takes as the same. */
export const folded = (name: string): string => name.normalize().toLowerCase();

/** By code unit, so that the order is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** How many leading folders two files share. */
export function sharedDepth(a: string, b: string): number {
  let depth = 0;
  for (let index = 0; index < a.length && a[index] === b[index]; index++) if (a[index] === '/') depth++;
  return depth;
}

/** Those that share most folders with `from` come first, and of these the shallowest. */
export function nearestFirst(from: string, paths: readonly string[]): string[] {
  return paths
    .map((path) => ({ path, shared: sharedDepth(from, path), depth: sharedDepth(path, path) }))
    .sort((a, b) => b.shared - a.shared || a.depth - b.depth || compareText(a.path, b.path))
    .map(({ path }) => path);
}
