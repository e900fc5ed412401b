import type { Fix } from '../rewrites/fix';
import { editedText } from '../rewrites/text/edits';
import type { Finding } from '../rules/finding';
import type { SyntaxHost } from '../syntax/host';
import type { Analysis } from './analysis-api';
import { addsInclude } from './fix-batch';
import { judgeEdits, sightingOf, sightingsIn, type Sighting } from './fix-proof';
import { remember } from './remember';

type Checker = Pick<Analysis, 'check' | 'textChanged'>;

export function withDrafts(host: SyntaxHost, drafts: ReadonlyMap<string, string>): SyntaxHost {
  return {
    read: (path) => drafts.get(path) ?? host.read(path),
    resolveInclude: (from, target, angled) => host.resolveInclude(from, target, angled),
    definesFor: (path) => host.definesFor(path),
    standardFor: (path) => host.standardFor(path),
    forcedIncludesFor: (path) => host.forcedIncludesFor?.(path) ?? [],
    pastingIn: (path) => host.pastingIn?.(path) ?? 'never',
  };
}

/** Tries fixes out on an analysis of its own, since an edit to the real one would move the spans of the findings in use. */
export class Trial {
  private readonly drafts = new Map<string, string>();
  private readonly baselines = new Map<string, Sighting[]>();
  /** Many findings may share one fix. */
  private latest: { key: string; after: Sighting[] } | undefined;
  private drafted: Checker | undefined;

  /** `createDrafted` makes an analysis that reads these texts in place of the real ones. */
  constructor(
    private readonly real: Pick<Checker, 'check'>,
    private readonly createDrafted: (drafts: ReadonlyMap<string, string>) => Checker,
  ) {}

  textChanged(path: string): void {
    this.baselines.clear();
    this.latest = undefined;
    this.drafted?.textChanged(path);
  }

  reset(): void {
    this.baselines.clear();
    this.latest = this.drafted = undefined;
  }

  /** Whether the fix clears the finding and brings no new error or warning, in the finding's file and in those that it edits. */
  proves(fix: Fix, finding: Finding): boolean {
    // System headers are never read, and without these edits only the changed bodies are analysed again.
    const edits = fix.edits.filter((edit) => !addsInclude(edit));
    const target = sightingOf(finding);
    const paths = [...new Set([target.path, ...edits.map(({ file }) => file.path)])];
    const wantsHints = (path: string): boolean => !target.isAlarm && path === target.path;
    const sightingsBy = (checker: Pick<Checker, 'check'>, path: string): Sighting[] =>
      sightingsIn(checker.check(path, { hints: wantsHints(path) }));
    const before = paths.flatMap((path) => remember(this.baselines, `${wantsHints(path)} ${path}`, () => sightingsBy(this.real, path)));
    const key = JSON.stringify([
      target.path,
      target.isAlarm,
      edits.map(({ file, start, end, newText }) => [file.path, start, end, newText]),
    ]);
    if (this.latest?.key !== key) {
      this.latest = { key, after: this.withEdits(edits, (drafted) => paths.flatMap((path) => sightingsBy(drafted, path))) };
    }
    const targets = before.filter(
      ({ path, start, message }) => path === target.path && start === target.start && message === target.message,
    );
    const editsByFile = new Map(paths.map((path) => [path, edits.filter(({ file }) => file.path === path)]));
    const { uncured, added } = judgeEdits(targets, before, this.latest.after, editsByFile);
    return uncured.length === 0 && added.length === 0;
  }

  private withEdits<Result>(edits: Fix['edits'], work: (drafted: Checker) => Result): Result {
    const drafted = (this.drafted ??= this.createDrafted(this.drafts));
    for (const file of new Set(edits.map((edit) => edit.file))) {
      this.drafts.set(file.path, editedText(file, edits));
      drafted.textChanged(file.path);
    }
    try {
      return work(drafted);
    } finally {
      for (const path of this.drafts.keys()) drafted.textChanged(path);
      this.drafts.clear();
    }
  }
}
