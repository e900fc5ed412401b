import type { Fix } from '../rewrites/fix';
import type { Finding } from '../rules/finding';
import type { FileReport } from './analysis-api';
import { Draft } from './draft';
import { FixBatch } from './fix-batch';
import { compareText } from './paths';
import type { FileChange, FixOptions } from './types';

/** Owners whose lives overlap take a pass each; this is far more than one function has. */
const MAX_PASSES_PER_FILE = 250;
/** A fix in one file can make room for one in an earlier file, but such chains are short. */
const MAX_ROUNDS = 5;

export interface FixTarget {
  check(path: string): FileReport;
  syntaxErrorsIn(path: string): number;
  fixesFor(finding: Finding): Fix[];
  textOf(path: string): string | undefined;
  /** Makes the analysis see this text, or with `undefined` the real one again. */
  setDraft(path: string, text: string | undefined): void;
  mayEdit(path: string, forFindingIn: string): boolean;
  /** Called between files, when no finding is in use. */
  onFile(path: string): void;
}

export interface FixOutcome {
  /** The files of a group share a fix, so a group is applied whole or not at all. */
  groups: FileChange[][];
  /** How many fixes each group has. */
  fixCounts: number[];
  /** Files that still had something to fix when the passes ran out. */
  unsettled: string[];
}

const pathsOf = (fix: Fix): string[] => [...new Set(fix.edits.map((edit) => edit.file.path))];
/** Without offsets, which other fixes move. */
const identityOf = (fix: Fix): string => JSON.stringify([fix.title, fix.edits.map((edit) => [edit.file.path, edit.newText])]);

class Fixer {
  readonly drafts = new Map<string, Draft>();
  /** For each fix that was applied, the files that it edits. */
  readonly applied: string[][] = [];
  private readonly rejected = new Set<string>();

  constructor(
    private readonly target: FixTarget,
    private readonly options: FixOptions,
  ) {}

  /** Tells whether the file came to rest. */
  fixFile(path: string): boolean {
    let oneAtATime = false;
    for (let pass = 0; pass < MAX_PASSES_PER_FILE; pass++) {
      const batch = this.nextBatch(path, oneAtATime);
      const [first, second] = batch.fixes;
      if (!first) return true;
      if (this.apply(batch)) continue;
      if (second) oneAtATime = true;
      else this.rejected.add(identityOf(first));
    }
    return false;
  }

  private nextBatch(path: string, oneAtATime: boolean): FixBatch {
    const batch = new FixBatch();
    const findings = this.target.check(path).findings;
    // A bug goes before advice about the same code.
    for (const finding of findings.toSorted((a, b) => Number(a.severity === 'hint') - Number(b.severity === 'hint'))) {
      if (oneAtATime && batch.fixes.length > 0) break;
      const fix = batch.covers(finding.span) ? undefined : this.target.fixesFor(finding).find((each) => this.isEligible(each, path));
      if (fix) batch.add(fix);
    }
    return batch;
  }

  private isEligible(fix: Fix, path: string): boolean {
    return (
      (fix.safety === 'safe' || this.options.review) &&
      !this.rejected.has(identityOf(fix)) &&
      pathsOf(fix).every((edited) => this.target.mayEdit(edited, path))
    );
  }

  /** Takes the batch back if it leaves code that no longer parses. */
  private apply(batch: FixBatch): boolean {
    const changes = [...batch.editsByFile()].map(([path, edits]) => {
      const before = this.drafts.get(path) ?? new Draft(this.target.textOf(path) ?? '');
      return { path, before, after: before.edited(edits), unparsed: this.unparsedIn(path) };
    });
    const edited = batch.fixes.map(pathsOf);
    for (const { path, after } of changes) this.setDraft(path, after);
    const isSound =
      changes.some(({ before, after }) => before.text !== after.text) &&
      changes.every(({ path, unparsed }) => this.unparsedIn(path) <= unparsed);
    if (isSound) this.applied.push(...edited);
    else for (const { path, before } of changes) this.setDraft(path, before);
    return isSound;
  }

  private unparsedIn(path: string): number {
    return this.target.syntaxErrorsIn(path);
  }

  private setDraft(path: string, draft: Draft): void {
    this.drafts.set(path, draft);
    this.target.setDraft(path, draft.text);
  }
}

function grouped({ drafts, applied }: Fixer): Omit<FixOutcome, 'unsettled'> {
  let groups: { paths: Set<string>; fixes: number }[] = [];
  for (const paths of applied) {
    const joined = groups.filter((group) => paths.some((path) => group.paths.has(path)));
    const merged = {
      paths: new Set([...paths, ...joined.flatMap((group) => [...group.paths])]),
      fixes: joined.reduce((sum, group) => sum + group.fixes, 1),
    };
    groups = [...groups.filter((group) => !joined.includes(group)), merged];
  }
  const changeOf = (path: string): FileChange[] => {
    const draft = drafts.get(path);
    if (!draft || draft.text === draft.original) return [];
    return [{ path, before: draft.original, after: draft.text, edits: draft.editsOfOriginal() }];
  };
  const changed = groups
    .map(({ paths, fixes }) => ({ changes: [...paths].sort().flatMap(changeOf), fixes }))
    .filter((group) => group.changes.length > 0)
    .sort((a, b) => compareText(a.changes[0]?.path ?? '', b.changes[0]?.path ?? ''));
  return { groups: changed.map((group) => group.changes), fixCounts: changed.map((group) => group.fixes) };
}

/** Applies each finding's first eligible fix to drafts and analyses again, until a whole round changes nothing. */
export function fixUntilStable(paths: readonly string[], options: FixOptions, target: FixTarget): FixOutcome {
  const fixer = new Fixer(target, options);
  const unsettled = new Set<string>();
  /** How many fixes had been applied when each file last came to rest. */
  const restedAt = new Map<string, number>();
  try {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      for (const path of paths) {
        if (unsettled.has(path) || restedAt.get(path) === fixer.applied.length) continue;
        const appliedBefore = fixer.applied.length;
        if (!fixer.fixFile(path) || (round === MAX_ROUNDS - 1 && fixer.applied.length > appliedBefore)) unsettled.add(path);
        restedAt.set(path, fixer.applied.length);
        target.onFile(path);
      }
    }
    return { ...grouped(fixer), unsettled: [...unsettled] };
  } finally {
    for (const path of fixer.drafts.keys()) target.setDraft(path, undefined);
  }
}
