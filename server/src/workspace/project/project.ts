import { crawl, type Crawl } from './discovery';
import { folded, folderOf, foldersUpFrom, isSource, isWithin, nameOf, nearestFirst, stemOf } from '../paths';
import type { Layout } from './project-root';
import { remember } from '../remember';

/** Listing this many files and folders takes about a second; LLVM has some 150,000. */
const MAX_PROJECT_ENTRIES = 200_000;
/** A folder that nothing marks as a project may be anything, such as someone's downloads. */
const MAX_GUESSED_PROJECT_ENTRIES = 10_000;
/** The first search reads every file, and this many take about a second. */
const MAX_SEARCHED_FILES = 5000;

/** The files that a search by text covers. */
export interface SearchScope {
  files: readonly string[];
  cSources: readonly string[];
  isWholeProject: boolean;
}

/** The C++ files under one root, excluded ones too, listed on first use. */
export class Project {
  private crawled?: Crawl;
  private byStem?: Map<string, string[]>;
  private readonly scopes = new Map<string, SearchScope>();

  constructor(
    readonly root: string,
    private readonly layout: Layout,
    private readonly isGuessed: boolean,
  ) {}

  /** Files with this name in any letter case. */
  filesNamed(name: string): string[] {
    return this.filesWithStemOf(name).filter((file) => folded(nameOf(file)) === folded(name));
  }

  implementationsOf(header: string): string[] {
    return nearestFirst(
      header,
      this.filesWithStemOf(header).filter((file) => isSource(file) && file !== header),
    );
  }

  /** The whole project, or in a large one the widest folder around the file that is small enough. */
  scopeAround(path: string): SearchScope {
    const { files, cSources, complete } = this.listing;
    if (files.length <= MAX_SEARCHED_FILES) return remember(this.scopes, this.root, () => ({ files, cSources, isWholeProject: complete }));
    const scopeOf = (folder: string): SearchScope =>
      remember(this.scopes, folder, () => ({ files: files.filter((file) => isWithin(folder, file)), cSources, isWholeProject: false }));
    return (
      foldersUpFrom(folderOf(path))
        .map(scopeOf)
        .findLast((scope) => scope.files.length <= MAX_SEARCHED_FILES) ?? NO_FILES
    );
  }

  private get listing(): Crawl {
    return (this.crawled ??= crawl(this.layout, this.root, this.isGuessed ? MAX_GUESSED_PROJECT_ENTRIES : MAX_PROJECT_ENTRIES));
  }

  private filesWithStemOf(path: string): string[] {
    if (!this.byStem) {
      this.byStem = new Map();
      for (const file of this.listing.files) remember(this.byStem, folded(stemOf(file)), () => []).push(file);
    }
    return this.byStem.get(folded(stemOf(path))) ?? [];
  }
}

const NO_FILES: SearchScope = { files: [], cSources: [], isWholeProject: false };
