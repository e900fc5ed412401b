import { loadFile, statsOf } from '../disk';
import { childOf, folderOf, foldersUpFrom, isC, isCpp, resolveFrom } from '../paths';
import { gitPath, readGitConfig, userGitFolder } from './config';
import { trackedNames } from './index-file';

/** A git work tree, as its files describe it. Git itself is never run. */
export class Repository {
  readonly isSubmodule: boolean;
  private readonly gitFolder: string;
  /** What the linked work trees of one repository share. */
  private readonly commonFolder: string;
  private settings?: Map<string, string>;
  private tracked?: Set<string>;

  /** `root` holds `.git`, which is a folder, or a file that points to one. */
  constructor(readonly root: string) {
    const dotGit = childOf(root, '.git');
    const pointer = /^gitdir: *(.+)/.exec(loadFile(dotGit).text ?? '')?.[1];
    this.gitFolder = pointer === undefined ? dotGit : resolveFrom(root, pointer.trim());
    const common = loadFile(childOf(this.gitFolder, 'commondir')).text;
    this.commonFolder = common === undefined ? this.gitFolder : resolveFrom(this.gitFolder, common.trim());
    this.isSubmodule = pointer !== undefined && common === undefined && this.gitFolder.includes('/modules/');
  }

  get ignoresCase(): boolean {
    return /^(true|yes|on|1)$/i.test(this.config.get('core.ignorecase') ?? '');
  }

  /** The files of patterns that hold for the whole work tree, the weakest first. */
  get excludeFiles(): string[] {
    const configured = this.config.get('core.excludesfile');
    return [
      configured === undefined ? childOf(userGitFolder(), 'ignore') : gitPath(this.root, configured),
      childOf(this.commonFolder, 'info/exclude'),
    ];
  }

  /** Whether git tracks this C or C++ file, or one in this folder. No pattern ignores what is tracked. */
  tracksCode(path: string): boolean {
    if (!this.tracked) {
      this.tracked = new Set([this.root]);
      for (const name of trackedNames(this.gitFolder, this.config.get('extensions.objectformat'))) {
        if (!isCpp(name) && !isC(name)) continue;
        for (let each = childOf(this.root, name.normalize()); !this.tracked.has(each); each = folderOf(each)) this.tracked.add(each);
      }
    }
    return this.tracked.has(this.root + path.slice(this.root.length).normalize());
  }

  private get config(): Map<string, string> {
    return (this.settings ??= readGitConfig(this.gitFolder, this.commonFolder));
  }
}

/** The work trees around a folder, the nearest first. */
export function repositoriesAround(folder: string): Repository[] {
  return foldersUpFrom(folder)
    .filter((each) => statsOf(childOf(each, '.git')))
    .map((root) => new Repository(root));
}
