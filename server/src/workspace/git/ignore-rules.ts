import ignore, { type Ignore } from 'ignore';
import { loadFile } from '../disk';
import { childOf } from '../paths';
import type { Repository } from './repository';

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

/** What git ignores among the entries of one folder. */
export class IgnoreRules {
  private constructor(
    readonly repository: Repository | undefined,
    /** Nearest first. */
    private readonly files: readonly IgnoreFile[],
    /** The folder is itself ignored, and is looked into only for the tracked files that it has. */
    private readonly ignoresAll = false,
  ) {}

  /** For the root of a work tree, or of a folder that is searched by itself. They lack the folder's own `.gitignore`. */
  static atRoot(repository: Repository | undefined): IgnoreRules {
    const rules = new IgnoreRules(repository, []);
    return repository ? rules.withFiles(repository.root, repository.excludeFiles) : rules;
  }

  ignores(path: string, isFolder: boolean): boolean {
    return this.matches(path, isFolder) && !this.repository?.tracksCode(path);
  }

  /** The rules for the entries of a subfolder, less its own `.gitignore`. */
  inside(folder: string): IgnoreRules {
    if (this.matches(folder, true)) return new IgnoreRules(this.repository, [], true);
    // Where a nearer file took the folder back, a farther one must not go on ignoring all that is in it.
    const files = this.files.map((file) => {
      const name = nameIn(file, folder, true);
      if (!file.patterns.test(name).ignored) return file;
      return {
        ...file,
        patterns: this.noPatterns()
          .add(file.patterns)
          .add(`!/${name.replace(/[\\*?[\]]/g, '\\$&')}`),
      };
    });
    return new IgnoreRules(this.repository, files);
  }

  withFiles(folder: string, paths: readonly string[]): IgnoreRules {
    const patterns = this.noPatterns();
    for (const path of paths) patterns.add(loadFile(path).text?.normalize() ?? '');
    return new IgnoreRules(this.repository, [{ folder, patterns }, ...this.files], this.ignoresAll);
  }

  private noPatterns(): Ignore {
    return ignore({ ignorecase: this.repository?.ignoresCase ?? false, allowRelativePaths: true });
  }

  private matches(path: string, isFolder: boolean): boolean {
    if (this.ignoresAll) return true;
    for (const file of this.files) {
      const { ignored, unignored } = file.patterns.test(nameIn(file, path, isFolder));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function nameIn({ folder }: IgnoreFile, path: string, isFolder: boolean): string {
  return path.slice(childOf(folder, '').length).normalize() + (isFolder ? '/' : '');
}
