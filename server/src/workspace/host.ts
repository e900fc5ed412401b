import type { ProgramHost, Vocabulary } from '../program/host';
import type { Pasting, Standard } from '../syntax/host';
import { Configuration, type FileConfig } from './config/configuration';
import { crawl } from './project/discovery';
import { Folders, statsOf } from './disk';
import type { FileStore } from './file-store';
import { findInclude } from './project/includes';
import { NameIndex } from './project/name-index';
import type { Relation } from './project/name-scan';
import { CFiles, type ReadAsC } from './languages/c-files';
import { whyForeign } from './project/own-files';
import { folded, isC, resolveFrom, folderOf, foldersUpFrom, isCpp, isSource, isUntitled, nameOf, STDIN_NAME } from './paths';
import { Project } from './project/project';
import { isTooBroad, Layout } from './project/project-root';
import { remember } from './remember';
import type { WorkspaceSetup } from './types';

export interface ReadHooks {
  /** Hears of each file that the analysis reads, for a caller that watches the disk itself. */
  beforeRead?: (path: string) => void;
  /** Likewise of each file of the build that is looked for, whether it is there or not. */
  beforeSettingsRead?: (path: string) => void;
}

/** What is known of the disk and the configuration. It is replaced whole when either changes. */
class Surroundings {
  readonly folders = new Folders();
  readonly layout = new Layout(this.folders);
  readonly configuration: Configuration;
  readonly names: NameIndex;
  readonly cFiles: CFiles;
  readonly forcedIncludes = new Map<string, string[]>();
  readonly includes = new Map<FileConfig, Map<string, { found: string | undefined }>>();
  /** Folded. */
  readonly includedNames = new Set<string>();
  private readonly projectsByFolder = new Map<string, Project>();
  private readonly projectsByRoot = new Map<string, Project>();

  constructor(
    readonly setup: WorkspaceSetup,
    files: FileStore,
    host: Pick<ProgramHost, 'resolveInclude'>,
    hooks: ReadHooks,
  ) {
    const rootOf = (folder: string): string => this.projectIn(folder).root;
    this.configuration = new Configuration(setup, { folders: this.folders, rootOf, onSought: hooks.beforeSettingsRead });
    this.names = new NameIndex((path) => files.peek(path));
    this.cFiles = new CFiles({
      configuration: this.configuration,
      read: (path) => files.peek(path),
      projectOf: (path) => this.projectOf(path),
      resolveInclude: (from, target, angled) => host.resolveInclude(from, target, angled),
    });
  }

  projectOf(path: string): Project | undefined {
    const folder = isUntitled(path) ? this.setup.roots[0]?.path : folderOf(path);
    return folder === undefined ? undefined : this.projectIn(folder);
  }

  /** The outermost of the roots around the folder and of the root that its build files mark. */
  private projectIn(folder: string): Project {
    return remember(this.projectsByFolder, folder, () => {
      const marked = this.layout.markedRootOf(folder);
      const guessed = marked ?? this.layout.guessedRootOf(folder);
      const isRoot = (each: string): boolean => !isTooBroad(each) && this.setup.roots.some((root) => root.path === each);
      const root = this.layout.reaching(folder).findLast((each) => each === guessed || isRoot(each)) ?? folder;
      return remember(this.projectsByRoot, root, () => new Project(root, this.layout, root !== marked && !isRoot(root)));
    });
  }
}

/** Answers the analysis's questions about the world. */
export class WorkspaceHost implements ProgramHost {
  private world: Surroundings;

  constructor(
    private readonly files: FileStore,
    setup: WorkspaceSetup,
    private readonly hooks: ReadHooks = {},
  ) {
    this.world = new Surroundings(setup, files, this, hooks);
  }

  get configuration(): Configuration {
    return this.world.configuration;
  }

  read(path: string): string | undefined {
    this.hooks.beforeRead?.(path);
    return this.files.read(path);
  }

  resolveInclude(from: string, target: string, angled: boolean): string | undefined {
    const { folders, includes, includedNames } = this.world;
    const config = this.configuration.for(from);
    const answers = remember(includes, config, () => new Map<string, { found: string | undefined }>());
    const name = folded(nameOf(target.replaceAll('\\', '/')));
    // Files of one folder get the same answer, except that none is its own include.
    const asker = name === folded(nameOf(from)) ? from : folderOf(from);
    return remember(answers, `${asker}\0${angled}\0${target}`, () => {
      includedNames.add(name);
      const isOpen = (path: string): boolean => this.files.buffers.has(path);
      const search = { folders, paths: config.paths, project: this.world.projectOf(from), isOpen };
      return { found: findInclude(search, from, target, angled) };
    }).found;
  }

  /** A compiler looks in its working folder first, and then as for any quoted include. */
  forcedIncludesFor(path: string): readonly string[] {
    return remember(this.world.forcedIncludes, path, () =>
      this.configuration.for(path).forcedIncludes.flatMap(({ name, folder }) => {
        const target = statsOf(resolveFrom(folder, name))?.isFile() ? resolveFrom(folder, name) : name;
        // No file is found as its own include, and here no namesake may stand in for it.
        return nameOf(resolveFrom(folder, name)) === nameOf(path) ? [path] : (this.resolveInclude(path, target, false) ?? []);
      }),
    );
  }

  definesFor(path: string): ReadonlyMap<string, string> {
    return this.configuration.for(path).defines;
  }

  standardFor(path: string): Standard {
    const { standard } = this.configuration.for(path);
    return standard === 98 ? 11 : standard;
  }

  /** A header or a fragment may be included in the middle of a function. */
  pastingIn(path: string): Pasting {
    if (isUntitled(path) || (nameOf(path) === STDIN_NAME && this.files.buffers.has(path))) return 'likely';
    return isSource(path) || !nameOf(path).includes('.') || path.endsWith('.txt') ? 'possible' : 'never';
  }

  vocabularyFor(path: string): Vocabulary {
    return this.configuration.for(path).vocabulary;
  }

  implementationsOf(header: string): readonly string[] {
    return this.world.projectOf(header)?.implementationsOf(header) ?? [];
  }

  filesDerivingFrom(className: string, near: string): readonly string[] {
    return this.search('derivesFrom', className, near);
  }

  filesDefining(functionName: string, near: string): readonly string[] {
    return this.search('defines', functionName, near);
  }

  filesMentioning(identifier: string, near: string): readonly string[] | undefined {
    return this.world.projectOf(near)?.scopeAround(near).isWholeProject === false ? undefined : this.search('mentions', identifier, near);
  }

  readAsC(path: string): ReadAsC | undefined {
    return this.world.cFiles.readAsC(path);
  }

  /** Why a fix for a finding in `home` must not edit the file, if so. One that the user named or has open may fix itself. */
  whyNotOwn(path: string, home: string): string | undefined {
    const { layout, setup } = this.world;
    if (this.configuration.isExcluded(path)) return 'it is excluded';
    const isChosen = this.files.buffers.has(home) || setup.namedFiles?.includes(home);
    if (path === home ? isChosen : setup.namedFiles?.includes(path)) return undefined;
    const roots = [...setup.roots.map((root) => root.path), ...[this.world.projectOf(home)?.root ?? []].flat()];
    return whyForeign(layout, path, roots, isChosen ? home : undefined);
  }

  discover(folders: readonly string[]): { files: string[]; unreadable: Map<string, string> } {
    const crawls = folders.map((folder) => crawl(this.world.layout, folder));
    const isIncluded = (path: string): boolean => !this.configuration.isExcluded(path);
    return {
      files: [...new Set(crawls.flatMap((each) => each.files))].filter(isIncluded).sort(),
      unreadable: new Map(crawls.flatMap((each) => [...each.unreadable]).filter(([folder]) => isIncluded(folder))),
    };
  }

  /** Whether something that matters has come or gone at this path since its folder was listed. */
  changesFileList(path: string): boolean {
    const listed = foldersUpFrom(path).find((each) => this.world.folders.known(folderOf(each)));
    if (listed === undefined) return false;
    const was = this.world.folders.known(folderOf(listed))?.entries.get(nameOf(listed));
    const is = statsOf(listed);
    return (was === undefined) !== (is === undefined) && (was?.isFolder || is?.isDirectory() || this.isSourceText(listed));
  }

  isSourceText(path: string): boolean {
    return isCpp(path) || isC(path) || this.world.includedNames.has(folded(nameOf(path)));
  }

  /** Takes in a file's new text, and tells which answers about other files have changed with it, if any. */
  textChanged(path: string, before: string | undefined, after: string | undefined): 'includes' | 'names' | undefined {
    const cameOrWent = (before === undefined) !== (after === undefined) && !isUntitled(path) && !statsOf(path);
    const changesIncludes = cameOrWent && this.world.includedNames.has(folded(nameOf(path)));
    if (changesIncludes) for (const answers of [this.world.includes, this.world.forcedIncludes]) answers.clear();
    const changesLanguages = this.world.cFiles.textChanged(path, after);
    const changesNames = this.world.names.update(path, after);
    return changesIncludes ? 'includes' : changesNames || changesLanguages ? 'names' : undefined;
  }

  analysisWasReset(): void {
    this.world.names.forgetAnswers();
  }

  reload(setup: WorkspaceSetup): void {
    this.world = new Surroundings(setup, this.files, this, this.hooks);
  }

  private search(relation: Relation, name: string, near: string): readonly string[] {
    return this.world.names.search(relation, name, this.world.projectOf(near)?.scopeAround(near).files ?? [], near);
  }
}
