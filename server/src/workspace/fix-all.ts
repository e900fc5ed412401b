import type { Fix } from '../rewrites/fix';
import type { Finding } from '../rules/finding';
import type { FileReport } from './analysis-api';
import { Draft } from './draft';
import { FixBatch } from './fix-batch';
import { judgeEdits, sightingOf, sightingsIn, type Sighting } from './fix-proof';
import { compareText } from './paths';
import type { FileChange, FixOptions } from './types';

/** Owners whose lives overlap take a pass each; this is far more than one function has. */
const MAX_PASSES_PER_FILE = 250;
/** A fix in one file can make room for one in an earlier file, but such chains are short. */
const MAX_ROUNDS = 5;

export interface FixTarget {
  check(path: string): FileReport;
  syntaxErrorsIn(path: string): number;
  /** They need not be proved: the fixer analyses what each batch gives. */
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
const identityOf = (fix: Fix, { message }: Finding): string =>
  JSON.stringify([message, fix.title, fix.edits.map((edit) => [edit.file.path, edit.newText])]);

/** Some fixes for one file's findings, with what is needed to judge their result. */
interface Attempt {
  path: string;
  batch: FixBatch;
  before: Sighting[];
  /** The identity of the fix for each finding that is to go. */
  targets: Map<Sighting, string>;
}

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
    let limit = Infinity;
    let isWorthRetrying = false;
    this.rejected.clear();
    for (let pass = 0; pass < MAX_PASSES_PER_FILE; pass++) {
      const attempt = this.nextAttempt(path, limit);
      const count = attempt.targets.size;
      if (count === 0 && !isWorthRetrying) return true;
      const suspects = count > 0 ? this.apply(attempt) : undefined;
      if (!suspects) {
        // What was rejected may be right for the text as it is now.
        this.rejected.clear();
        isWorthRetrying = false;
      } else if (suspects.length === 0) {
        limit *= 2;
        isWorthRetrying = this.rejected.size > 0;
      } else if (suspects.length < count || count === 1) {
        for (const identity of suspects) this.rejected.add(identity);
      } else {
        limit = Math.ceil(count / 2);
      }
    }
    return false;
  }

  private nextAttempt(path: string, limit: number): Attempt {
    const batch = new FixBatch();
    const targets = new Map<Sighting, string>();
    const { findings, eclipsed = [] } = this.target.check(path);
    const sightings = new Map(findings.map((finding) => [finding, sightingOf(finding)]));
    // A bug goes before advice about the same code.
    for (const [finding, sighting] of [...sightings].sort(([, a], [, b]) => Number(b.isAlarm) - Number(a.isAlarm))) {
      if (targets.size >= limit) break;
      const fix = batch.covers(finding.span) ? undefined : this.target.fixesFor(finding).find((each) => this.isEligible(each, finding));
      if (fix && batch.add(fix)) targets.set(sighting, identityOf(fix, finding));
    }
    return { path, batch, targets, before: [...sightings.values(), ...eclipsed.map(sightingOf)] };
  }

  private isEligible(fix: Fix, finding: Finding): boolean {
    return (
      (fix.safety === 'safe' || this.options.review) &&
      !fix.isByChoiceOnly &&
      !this.rejected.has(identityOf(fix, finding)) &&
      pathsOf(fix).every((edited) => this.target.mayEdit(edited, finding.span.file.path))
    );
  }

  /** Keeps the batch if it parses, clears its findings and brings no new one. Otherwise it gives the fixes that may be at fault. */
  private apply({ path: home, batch, targets, before: findings }: Attempt): string[] {
    const editsByFile = batch.editsByFile();
    const edited = batch.fixes.map(pathsOf);
    const others = [...editsByFile.keys()].filter((path) => path !== home);
    const checked = (paths: string[]): Sighting[] => paths.flatMap((path) => sightingsIn(this.target.check(path)));
    const known = [...findings, ...checked(others)];
    const changes = [...editsByFile].map(([path, edits]) => {
      const before = this.drafts.get(path) ?? new Draft(this.target.textOf(path) ?? '');
      return { path, before, after: before.edited(edits), unparsed: this.target.syntaxErrorsIn(path) };
    });
    for (const { path, after } of changes) this.setDraft(path, after);
    const parses = changes.every(({ path, unparsed }) => this.target.syntaxErrorsIn(path) <= unparsed);
    const verdict = parses ? judgeEdits([...targets.keys()], known, checked([home, ...others]), editsByFile) : undefined;
    const suspects = [...targets].filter(([sighting]) => !verdict || verdict.added.length > 0 || verdict.uncured.includes(sighting));
    if (suspects.length === 0) this.applied.push(...edited);
    else for (const { path, before } of changes) this.setDraft(path, before);
    return suspects.map(([, identity]) => identity);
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
