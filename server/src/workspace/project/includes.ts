import type { Folders } from '../disk';
import { childOf, folded, folderOf, nameOf, nearestFirst, relativePath, resolveFrom, sharedDepth } from '../paths';
import { spelledUnder } from './own-files';
import type { Project } from './project';

const C_HEADERS =
  'assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic stdbool ' +
  'stddef stdint stdio stdlib string tgmath threads time uchar wchar wctype';
const PLATFORM_HEADERS =
  'aio alloca dirent dlfcn endian err error fcntl features fnmatch getopt glob grp iconv libgen link malloc memory ' +
  'netdb paths poll pthread pwd regex sched search semaphore spawn strings syslog termios unistd utime wait ' +
  'conio direct intrin io new process share tchar windows winsock winsock2';
const SYSTEM_HEADERS = new Set(`${C_HEADERS} ${PLATFORM_HEADERS}`.split(' ').map((name) => `${name}.h`));
const SYSTEM_FOLDER = /^(sys|bits|ext|tr1|linux|asm|arpa|netinet|mach)\//;
/** The analysis has models of these, which a vendored copy would only slow down and contradict. */
const MODELLED_LIBRARY = /^(boost|gsl|Qt[A-Z]\w*)\//;

const SYSTEM_PATH = /^\/(usr\/(local\/)?(include|lib\w*)|opt\/(homebrew|local)|nix\/store|Library|Applications)(\/|$)|^\w:\/Program Files/;
const QT_MODULE_PATH = /\/include\/(\S*\/)?Qt[A-Z]\w*$|\/Qt\w+\.framework\/Headers$/;

export const isSystemPath = (folder: string): boolean => SYSTEM_PATH.test(folder) || QT_MODULE_PATH.test(folder);

export interface SearchPaths {
  /** For quoted includes only. */
  quotePaths: readonly string[];
  includePaths: readonly string[];
  /** The system's and Qt's. A header that is there is not read, and no namesake stands in for it. */
  systemPaths: readonly string[];
  /** These are all the folders that the compiler is given, so an angled include that they lack is the system's. */
  isComplete: boolean;
}

export interface IncludeSearch {
  folders: Folders;
  paths: SearchPaths;
  project: Project | undefined;
  /** Whether a buffer stands for a file that is not saved yet. */
  isOpen(path: string): boolean;
}

function isSystemHeader(target: string): boolean {
  return SYSTEM_HEADERS.has(target) || SYSTEM_FOLDER.test(target) || !nameOf(target).includes('.');
}

/** Follows the target's parts from a folder, and gives the path as the disk spells it. */
function locate(search: IncludeSearch, start: string, target: string, anyCase: boolean): string | undefined {
  const literal = resolveFrom(start, target);
  let path = start;
  let isFolder = true;
  for (const part of relativePath(start, literal).split('/')) {
    if (part === '..') {
      path = folderOf(path);
      continue;
    }
    const { entries } = search.folders.list(path);
    const name = entries.has(part) || !anyCase ? part : [...entries.keys()].sort().find((each) => folded(each) === folded(part));
    const entry = entries.get(name ?? part);
    if (!entry) return search.isOpen(literal) ? literal : undefined;
    path = childOf(path, entry.name);
    isFolder = entry.isFolder;
  }
  if (isFolder) return undefined;
  return (search.project && spelledUnder(search.project.root, path)) ?? path;
}

/** Of two files that are equally near, neither is taken: the wrong header would give wrong findings. */
function nearestWithSuffix(project: Project, from: string, target: string, anyCase: boolean): string | undefined {
  const fold = (text: string): string => (anyCase ? folded(text) : text);
  const suffix = fold(resolveFrom('/', target));
  const matches = project.filesNamed(nameOf(target)).filter((file) => file !== from && fold(file).endsWith(suffix));
  const [best, next] = nearestFirst(from, matches);
  const distance = (file: string): string => `${sharedDepth(from, file)} ${sharedDepth(file, file)}`;
  return best !== undefined && next !== undefined && distance(best) === distance(next) ? undefined : best;
}

/** Beside the file, then in the include paths, then anywhere in the project; the exact letter case goes first. */
export function findInclude(search: IncludeSearch, from: string, written: string, angled: boolean): string | undefined {
  const target = written.trim().replace(/[\\/]+/g, '/');
  const mayBeSystem = isSystemHeader(target);
  if (MODELLED_LIBRARY.test(target) || (angled && mayBeSystem)) return undefined;
  const { quotePaths, includePaths, systemPaths, isComplete } = search.paths;
  const inFolders = (
    anyCase: boolean,
    starts = angled ? includePaths : [folderOf(from), ...quotePaths, ...includePaths],
  ): string | undefined => {
    for (const start of starts) {
      const found = locate(search, start, target, anyCase);
      // A header that wraps another of its name does not include itself.
      if (found !== undefined && found !== from) return found;
    }
    return undefined;
  };
  const inProject = (anyCase: boolean): string | undefined => search.project && nearestWithSuffix(search.project, from, target, anyCase);
  // `"string.h"` may well mean the C library's, so only what a compiler would find stands in for it.
  if (mayBeSystem) return inFolders(false);
  if (angled && isSystemHeader(target.toLowerCase())) return inFolders(false);
  const found = inFolders(false) ?? inFolders(true);
  if (found !== undefined || (angled && isComplete) || inFolders(false, systemPaths) !== undefined) return found;
  return inProject(false) ?? inProject(true);
}

/** Whether an include that was not found is one that is never read anyway. */
export function isNeverRead(target: string): boolean {
  return isSystemHeader(target) || MODELLED_LIBRARY.test(target);
}
