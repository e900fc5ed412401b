import type { Hover, InlayHint, ObjectLifetime, OwnershipGraph } from '../explain/explanation';
import type { Film } from '../explain/pictures/picture';
import { failureOf } from '../program/failure';
import type { ProgramHost } from '../program/host';
import type { Fix } from '../rewrites/fix';
import type { Finding } from '../rules/finding';
import type { Analysis, FileReport } from './analysis-api';
import { checkMany } from './threads/check-many';
import { FileStore } from './file-store';
import { type FixOutcome, fixUntilStable } from './fix-all';
import { type ReadHooks, WorkspaceHost } from './host';
import { isAdviceOutOfPlace, type Offer, offerOf, whyTooOld } from './offers';
import { isNeverRead } from './project/includes';
import { describeError, failedResult, plainResult } from './plain-result';
import { configuredSeverity, wantsAdvice } from './config/severity';
import { suppressionEdit, withoutSuppressed } from './config/suppressions';
import type {
  CheckManyOptions,
  ConfigProblem,
  DiskEvent,
  FileChange,
  FileResult,
  FixOptions,
  ReportOptions,
  SettingsInUse,
  TextEdit,
  WorkspaceSetup,
} from './types';

/** Syntax trees and results take some 50 bytes for each character read, so caches stay near 150 MB. */
const MAX_CHARACTERS_CACHED = 3_000_000;

/** Of headers and shared sources, which the next files mostly need too, this much outlasts a freeing of the caches. */
const MAX_CHARACTERS_KEPT = 6_000_000;

/** Each fix is proved by reading its file again. A report reads this much for that: 300 findings in a file of 100 kB. */
const MAX_CHARACTERS_FOR_FIXES = 30_000_000;

/** A proof holds two analyses of the file at once, which is too much memory for a generated one. */
const LONGEST_TEXT_FOR_PROOFS = 500_000;

/** The proof also runs the finding's function again, and the work on that grows faster than its length. */
function affordableAmong(findings: readonly Finding[]): Finding[] {
  let left = MAX_CHARACTERS_FOR_FIXES;
  return findings.filter(({ span, cause }) => {
    const length = 'fn' in cause ? cause.fn.declaration.end - cause.fn.declaration.start : 0;
    const cost = span.file.text.length + Math.min((length * length) / 100, MAX_CHARACTERS_FOR_FIXES / 8);
    if (cost > left || length > LONGEST_TEXT_FOR_PROOFS) return false;
    left -= cost;
    return true;
  });
}

export interface WorkspaceHooks extends ReadHooks {
  /** Holds worker.js. */
  bundleFolder: string;
  /** Makes the first edit as quick as the later ones, and the checks before it a little slower. */
  expectsEdits?: boolean;
  /** Hears of a repair that failed, unless the failure is part of a `report`. The other repairs go on. */
  onFixFailure?: (message: string, details: string) => void;
}

export interface FixHooks {
  /** A fix that edits a file which this refuses is left out whole. */
  mayEdit?: (path: string) => boolean;
  /** Narrows what a finding is offered. */
  choose?: (finding: Finding, offer: Offer) => Fix[];
  /** Called after each file. */
  onFile?: (path: string) => void;
}

/**
 * The one way in for both front ends; `openWorkspace` in open.ts makes one.
 * Every path is spelled as `normalizePath` gives it, or as `untitledPath` does for a buffer with no file.
 * Methods that change something return the open files whose findings may have changed, for the caller to check again.
 * Findings, fixes and hovers hold live spans: turn them into positions before the next change.
 */
export class Workspace {
  private readonly files = new FileStore();
  private readonly host: WorkspaceHost;
  private readonly analysis: Analysis;
  /** From a finding whose severity was configured to the one that the analysis knows. */
  private readonly originals = new WeakMap<Finding, Finding>();
  /** The files checked since the last reset: the analysis knows what these depend on. */
  private readonly checked = new Set<string>();
  /** The caches after the first check since they were freed. A project whose every file needs that much must not free them after each. */
  private weightAtFirst = 0;

  constructor(
    createAnalysis: (host: ProgramHost) => Analysis,
    private setup: WorkspaceSetup,
    private readonly hooks: WorkspaceHooks,
  ) {
    this.host = new WorkspaceHost(this.files, setup, hooks);
    this.analysis = createAnalysis(this.host);
  }

  /** Replaces the roots and settings. There may be several roots or none; a file outside them finds its own project. */
  configure(setup: WorkspaceSetup): string[] {
    this.setup = setup;
    return this.reload();
  }

  /** Opens a buffer, or gives an open one its whole new text. The file itself comes first in the result. */
  setBuffer(path: string, text: string): string[] {
    return this.changeText(path, () => this.files.setBuffer(path, text));
  }

  /** The disk counts again. */
  closeBuffer(path: string): string[] {
    const affected = this.changeText(path, () => this.files.closeBuffer(path));
    return this.trimCaches() ? [...this.files.buffers.keys()] : affected;
  }

  /** Takes events for any file or folder, and passes over those that do not matter. `WATCHED_FILES` in configuration.ts has the globs. */
  diskChanged(events: readonly DiskEvent[]): string[] {
    if (events.some((event) => this.isSettingsFile(event.path) || this.host.changesFileList(event.path))) return this.reload();
    const known = events.filter((event) => this.host.isSourceText(event.path) && !this.files.buffers.has(event.path));
    return [...new Set(known.flatMap(({ path }) => this.changeText(path, () => this.files.forget(path))))];
  }

  /** The buffer's text, or else the file's. */
  textOf(path: string): string | undefined {
    return this.files.read(path);
  }

  /** Whether `exclude` covers the file. Checking one gives an empty report. */
  isExcluded(path: string): boolean {
    return this.host.configuration.isExcluded(path);
  }

  /** What is wrong in the settings and the configuration files read so far, and in those of `paths`. Defaults stand in for each. */
  configProblems(paths: readonly string[] = []): ConfigProblem[] {
    for (const path of paths) this.host.configuration.for(path);
    return this.host.configuration.problems();
  }

  /** Whether a change to this file may change how others are configured. */
  isSettingsFile(path: string): boolean {
    return this.host.configuration.dependsOn(path);
  }

  settingsInUse(path: string): SettingsInUse {
    return { ...this.host.configuration.inUseFor(path), readAsC: this.host.readAsC(path)?.reason };
  }

  /** Whether the file is read as C, and has no part for C++ alone. */
  isPlainC(path: string): boolean {
    return this.host.readAsC(path)?.view.hasAnyCpp === false;
  }

  /** The findings after suppressions and configured severities. */
  check(path: string, options: { hints: boolean }): FileReport {
    const steps = this.checkInSteps(path, options);
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  /** `check`, pausing after each function. Drop the generator after any change; finished work stays cached. */
  *checkInSteps(path: string, options: { hints: boolean }): Generator<void, FileReport> {
    if (this.isExcluded(path)) return { findings: [], skipped: [], bodies: 0, missingIncludes: [] };
    const text = this.files.read(path);
    if (text === undefined) return this.files.reportUnread(path);
    const config = this.host.configuration.for(path);
    const report = yield* this.analysis.checkInSteps(path, { hints: options.hints || wantsAdvice(config) });
    if (this.checked.size === 0) this.weightAtFirst = this.analysis.weight();
    this.checked.add(path);
    const findings = withoutSuppressed(report.findings).flatMap((finding) => {
      const severity = configuredSeverity(finding, config, options.hints);
      if (severity === undefined || isAdviceOutOfPlace(this.host, finding)) return [];
      if (severity === finding.severity) return [finding];
      const configured = { ...finding, severity };
      this.originals.set(configured, finding);
      return [configured];
    });
    return { ...report, findings, missingIncludes: report.missingIncludes.filter((include) => !isNeverRead(include.target)) };
  }

  /** For a finding of the latest check. The preferred fix comes first. */
  fixesFor(finding: Finding): Fix[] {
    return this.offerFor(finding).fixes;
  }

  /** `fixesFor`, with the fixes that are held back and why. */
  offerFor(
    finding: Finding,
    onFailure = (repair: string, error: unknown): void => {
      this.hooks.onFixFailure?.(`${finding.span.file.path}: the fix '${repair}' failed`, describeError(error));
    },
    which: 'fixesFor' | 'unprovedFixesFor' = 'fixesFor',
  ): Offer {
    // Where every fix is refused, none is worth proving.
    const seek = whyTooOld(this.host, finding.span.file.path) === undefined ? which : 'unprovedFixesFor';
    return offerOf(this.host, finding, this.analysis[seek](this.originals.get(finding) ?? finding, onFailure));
  }

  /** The edit of the finding's file that silences its rule there. */
  suppressionEdit(finding: Finding, scope: 'line' | 'file'): TextEdit {
    return suppressionEdit(finding, scope);
  }

  /**
   * Fixes the file's findings, analysing again until nothing is left to fix. The changes are against the current texts,
   * may reach other files, and belong together. The workspace keeps its texts, but earlier findings are stale afterwards.
   */
  fixAll(path: string, options: FixOptions): FileChange[] {
    return this.fixFiles([path], options).groups.flat();
  }

  /** `fixAll` over many files. */
  fixFiles(paths: readonly string[], options: FixOptions, hooks: FixHooks = {}): FixOutcome {
    return fixUntilStable(paths, options, {
      onFile: (path) => {
        this.trimCaches();
        hooks.onFile?.(path);
      },
      mayEdit: (path) => hooks.mayEdit?.(path) ?? true,
      check: (path) => this.check(path, options),
      syntaxErrorsIn: (path) => this.analysis.syntaxErrorsIn(path),
      fixesFor: (finding) => {
        const offer = this.offerFor(finding, undefined, 'unprovedFixesFor');
        return hooks.choose?.(finding, offer) ?? offer.fixes;
      },
      textOf: (path) => this.files.read(path),
      setDraft: (path, text) => this.changeText(path, () => this.files.setDraft(path, text)),
    });
  }

  hover(path: string, offset: number): Hover | undefined {
    return this.isAnalysed(path) ? this.analysis.hover(path, offset) : undefined;
  }

  inlayHints(path: string, start: number, end: number): InlayHint[] {
    return this.isAnalysed(path) ? this.analysis.inlayHints(path, start, end) : [];
  }

  /** With a finding of the latest check, the film has a tour along its trace. */
  film(path: string, offset: number, finding?: Finding): Film | undefined {
    return this.isAnalysed(path) ? this.analysis.film(path, offset, finding) : undefined;
  }

  lifetime(path: string, offset: number): ObjectLifetime | undefined {
    return this.isAnalysed(path) ? this.analysis.lifetime(path, offset) : undefined;
  }

  graph(path: string, offset: number): OwnershipGraph | undefined {
    return this.isAnalysed(path) ? this.analysis.graph(path, offset) : undefined;
  }

  /** The sorted C++ files under these folders, by default the roots, less what `.gitignore` and `exclude` cover. */
  discover(folders: readonly string[] = this.setup.roots.map((root) => root.path)): { files: string[]; unreadable: Map<string, string> } {
    return this.host.discover(folders);
  }

  /** `check` as plain data. It never throws: a failure is part of the result. */
  report(path: string, options: ReportOptions): FileResult {
    try {
      const failure = this.files.failureOf(path);
      if (failure) return failedResult(path, failure);
      const report = this.check(path, options);
      const skipped = [...report.skipped];
      const offerFor = (finding: Finding): Offer =>
        this.offerFor(
          finding,
          (repair, error) => {
            skipped.push({ span: finding.span, name: repair, ...failureOf(error) });
          },
          finding.span.file.text.length > LONGEST_TEXT_FOR_PROOFS ? 'unprovedFixesFor' : 'fixesFor',
        );

      const bugsFirst = report.findings.toSorted((a, b) => Number(a.severity === 'hint') - Number(b.severity === 'hint'));
      const fixes = new Map((options.fixes ? affordableAmong(bugsFirst) : []).map((finding) => [finding, offerFor(finding)]));
      const result = plainResult(path, { ...report, skipped }, fixes);
      return options.fixes && fixes.size < bugsFirst.length ? { ...result, fixesSoughtFor: fixes.size } : result;
    } catch (error) {
      this.resetAnalysis();
      return failedResult(path, { kind: 'internal', reason: describeError(error) });
    }
  }

  /** Checks files on worker threads, which see the buffers as they are at the call. Results come in the order of `paths`. */
  checkMany(paths: readonly string[], options: CheckManyOptions): Promise<FileResult[]> {
    return checkMany(paths, options, {
      setup: this.setup,
      buffers: new Map(this.files.buffers),
      bundleFolder: this.hooks.bundleFolder,
      report: (path, reportOptions) => {
        this.trimCaches();
        return this.report(path, reportOptions);
      },
    });
  }

  /** Frees the analysis's caches if they have grown large, and tells whether it did. Call it between files, when no finding is in use. */
  trimCaches(): boolean {
    if (this.analysis.weight() <= MAX_CHARACTERS_CACHED + this.weightAtFirst) return false;
    const kept = this.analysis.trim([...this.files.buffers.keys()], MAX_CHARACTERS_KEPT);
    this.files.forgetAllBut(kept);
    this.host.analysisWasReset();
    this.checked.clear();
    this.weightAtFirst = this.analysis.weight();
    return true;
  }

  private isAnalysed(path: string): boolean {
    return !this.isExcluded(path) && this.files.read(path) !== undefined;
  }

  private reload(): string[] {
    this.files.forgetAllBut();
    this.host.reload(this.setup);
    this.resetAnalysis();
    return [...this.files.buffers.keys()];
  }

  private resetAnalysis(): void {
    this.analysis.reset();
    this.host.analysisWasReset();
    this.checked.clear();
  }

  private changeText(path: string, change: () => void): string[] {
    const before = this.files.lastRead(path);
    change();
    const after = this.files.peek(path);
    const self = this.files.buffers.has(path) ? [path] : [];
    if (before === after) return self;
    const others = [...this.files.buffers.keys()].filter((open) => open !== path);
    const changed = this.host.textChanged(path, before, after);
    if (changed === 'includes') {
      this.resetAnalysis();
      return [...self, ...others];
    }
    const dependents = others.filter((open) => changed === 'names' || !this.checked.has(open) || this.analysis.dependsOn(open, path));
    this.analysis.textChanged(path);
    return [...self, ...dependents];
  }
}
