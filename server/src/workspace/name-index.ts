import { hashName, type NameSummary, summarizeNames } from './name-scan';
import { remember } from './remember';

export type Relation = keyof NameSummary;

const RELATIONS: readonly Relation[] = ['mentions', 'derivesFrom', 'defines'];

/** Finds files by the names in their text. A file is scanned when a search first covers it. */
export class NameIndex {
  private readonly summaries = new Map<string, NameSummary>();
  private answers = new WeakMap<readonly string[], Map<string, readonly string[]>>();
  private readonly asked: Record<Relation, Set<number>> = { mentions: new Set(), derivesFrom: new Set(), defines: new Set() };

  constructor(private readonly read: (path: string) => string | undefined) {}

  /** Those of the sorted `files`, and `near` even if it is none of them, that stand in this relation to the name. */
  search(relation: Relation, name: string, files: readonly string[], near: string): readonly string[] {
    // `~Node` is found as `Node`, and every operator as `operator`.
    const hash = hashName(/^operator\b/.test(name) ? 'operator' : name.replace(/^~/, ''));
    this.asked[relation].add(hash);
    const holds = (file: string): boolean => this.summaryOf(file)[relation].includes(hash);
    const answers = this.answers.get(files) ?? new Map<string, readonly string[]>();
    this.answers.set(files, answers);
    const found = remember(answers, `${relation} ${hash}`, () => files.filter(holds));
    return found.includes(near) || !holds(near) ? found : [...found, near].sort();
  }

  /** Takes in a file's new text, and tells whether any answer given so far is now out of date. */
  update(path: string, text: string | undefined): boolean {
    const before = this.summaries.get(path);
    if (!before) return false;
    const after = summarizeNames(text ?? '');
    this.summaries.set(path, after);
    const isStale = RELATIONS.some((relation) => {
      const askedIn = (summary: NameSummary): string =>
        summary[relation]
          .filter((hash) => this.asked[relation].has(hash))
          .sort()
          .join();
      return askedIn(before) !== askedIn(after);
    });
    if (isStale) this.answers = new WeakMap();
    return isStale;
  }

  /** Call when whoever asked has forgotten the answers too. */
  forgetAnswers(): void {
    this.answers = new WeakMap();
    for (const relation of RELATIONS) this.asked[relation].clear();
  }

  private summaryOf(path: string): NameSummary {
    return remember(this.summaries, path, () => summarizeNames(this.read(path) ?? ''));
  }
}
