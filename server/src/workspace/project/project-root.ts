import { homedir, tmpdir } from 'node:os';
import { type Folders, realPathOf } from '../disk';
import { IgnoreRules } from '../git/ignore-rules';
import { Repository } from '../git/repository';
import { absolutePath, childOf, folderOf, isWithin, nameOf } from '../paths';
import { remember } from '../remember';

const PROJECT_FILE = new RegExp(
  '^(\\.git|\\.hg|\\.ownlint\\.json|compile_commands\\.json|compile_flags\\.txt|CMakeLists\\.txt' +
    '|(GNUm|M|m)akefile|meson\\.build|configure\\.ac|binding\\.gyp|WORKSPACE|MODULE\\.bazel|platformio\\.ini|.+\\.(slnx?|vcxproj|pro))$',
);
const HEADER_FOLDERS = ['include', 'inc', 'headers'];
/** How far above a file with no project file a folder of headers is looked for: `src/net/http/a.cpp` finds `include/`. */
const MAX_GUESSED_LEVELS = 4;

const BROAD_FOLDERS = [homedir(), tmpdir(), '/tmp'].map(absolutePath).flatMap((folder) => [folder, realPathOf(folder)]);

/** A home folder, the folder of temporary files, or one above them: never a project, and never crawled. */
export function isTooBroad(folder: string): boolean {
  return folderOf(folder) === folder || BROAD_FOLDERS.some((broad) => isWithin(folder, broad));
}

const isToolFolder = (name: string): boolean => name.startsWith('.') || name === 'node_modules' || name === 'CMakeFiles';

/** Which folders and files belong together, by ignore files and by the files that mark a project. */
export class Layout {
  private readonly ignoreRules = new Map<string, IgnoreRules>();

  constructor(readonly folders: Folders) {}

  /** Whether a crawl of the folder passes over this entry of it. */
  isIgnored(folder: string, name: string, isFolder: boolean): boolean {
    return (isFolder && isToolFolder(name)) || this.rulesIn(folder).ignores(childOf(folder, name), isFolder);
  }

  repositoryOf(folder: string): Repository | undefined {
    return this.rulesIn(folder).repository;
  }

  /** The folder, and then each above it whose crawl reaches it. */
  reaching(folder: string): string[] {
    return this.isReachedFromParent(folder) ? [folder, ...this.reaching(folderOf(folder))] : [folder];
  }

  /** The repository that holds the folder, or else the outermost folder with a build file. */
  markedRootOf(folder: string): string | undefined {
    const chain = this.reaching(folder);
    return (
      chain.find((each) => this.isRepository(each)) ??
      chain.findLast((each) => [...this.folders.list(each).entries.keys()].some((name) => PROJECT_FILE.test(name)))
    );
  }

  /** For a folder with no marked root: the usual layout has sources and headers side by side. */
  guessedRootOf(folder: string): string {
    const chain = this.reaching(folder).slice(0, MAX_GUESSED_LEVELS);
    return (
      chain.find((each) => HEADER_FOLDERS.some((name) => this.folders.has(each, name))) ??
      chain.find((each) => /^(src|source|sources)$/i.test(nameOf(each))) ??
      folder
    );
  }

  /** A submodule is part of the project around it. */
  private isRepository(folder: string): boolean {
    return this.folders.has(folder, '.git') && !this.repositoryOf(folder)?.isSubmodule;
  }

  private isReachedFromParent(folder: string): boolean {
    const parent = folderOf(folder);
    if (isTooBroad(parent)) return false;
    const entry = this.folders.list(parent).entries.get(nameOf(folder));
    return entry?.isLink !== true && !this.isIgnored(parent, nameOf(folder), true);
  }

  /** A folder that is itself ignored starts afresh, since someone asked for it by name. */
  private rulesIn(folder: string): IgnoreRules {
    return remember(this.ignoreRules, folder, () => {
      const repository = this.folders.has(folder, '.git') ? new Repository(folder) : undefined;
      const outer =
        !repository && this.isReachedFromParent(folder) ? this.rulesIn(folderOf(folder)).inside(folder) : IgnoreRules.atRoot(repository);
      return this.folders.has(folder, '.gitignore') ? outer.withFiles(folder, [childOf(folder, '.gitignore')]) : outer;
    });
  }
}
