import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { FileReport } from '../workspace/analysis-api';
import { describeError } from '../workspace/plain-result';
import type { ServerContext } from './context';
import { type PlacedFinding, placeFinding, toDiagnostic } from './diagnostics';
import { Notices } from './notices';
import { Scheduler } from './scheduler';

const NOTHING: FileReport = { findings: [], skipped: [], bodies: 0, missingIncludes: [] };

export const cancelled = (): ResponseError => new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');

/** Keeps the client's diagnostics in step with the workspace. */
export class Checker {
  /** The files of the last Check Workspace. Unlike others, they keep their diagnostics while closed. */
  readonly surveyed = new Set<string>();
  private readonly scheduler = new Scheduler(
    (path) => this.check(path),
    () => this.notices.showConfigProblems(),
  );
  private readonly notices: Notices;
  /** What the client shows, for the files that have any findings. */
  private readonly published = new Map<string, { uri: string; version: number | undefined; findings: PlacedFinding[] }>();
  private readonly outOfDate = new Set<string>();
  /** Reports made since the last change to any file, whose spans are therefore still good. */
  private readonly live = new Map<string, FileReport>();
  private readonly waiting = new Set<() => void>();

  constructor(private readonly context: ServerContext) {
    this.notices = new Notices(context);
  }

  /** Call after every change to the workspace, with the files whose findings it may have changed, the most urgent first. */
  changed(paths: readonly string[]): void {
    this.live.clear();
    for (const path of paths) this.outOfDate.add(path);
    this.scheduler.runFirst(paths);
  }

  /** Checks closed files again when there is time, if they show findings. */
  revisit(mayHaveChanged: (path: string) => boolean): void {
    this.checkLater([...this.published.keys()].filter((path) => !this.context.documents.open.has(path) && mayHaveChanged(path)));
  }

  checkLater(paths: readonly string[]): void {
    for (const path of paths) this.outOfDate.add(path);
    this.scheduler.runLast(paths);
  }

  /** Call while the document is still listed as open, so that it is cleared under the client's spelling of its URI. */
  closing(path: string): void {
    this.publish(path, [], undefined);
    this.notices.forget(path);
    this.outOfDate.delete(path);
    this.scheduler.drop(path);
    if (this.surveyed.has(path)) this.checkLater([path]);
    this.wake();
  }

  /** Nothing is checked until the returned function is called. */
  hold(): () => void {
    return this.scheduler.hold();
  }

  /** The findings that the client shows for the document's present text. */
  shown(path: string): PlacedFinding[] {
    const published = this.published.get(path);
    return published && published.version === this.context.documents.open.get(path)?.version ? published.findings : [];
  }

  /** Gives `use` the open file's report while its spans are good, after waiting for the check if need be. Null if it is not open. */
  async withReport<Result>(path: string, token: CancellationToken, use: (report: FileReport) => Result): Promise<Result | null> {
    const listener = token.onCancellationRequested(() => this.wake());
    try {
      while (this.context.documents.open.has(path)) {
        if (token.isCancellationRequested) throw cancelled();
        const report = this.live.get(path);
        if (report) return use(report);
        this.scheduler.hurry(path);
        await new Promise<void>((resolve) => this.waiting.add(resolve));
      }
      return null;
    } finally {
      listener.dispose();
    }
  }

  publish(path: string, findings: PlacedFinding[], version: number | undefined): void {
    const { connection, client, documents } = this.context;
    const uri = documents.uriOf(path);
    const before = this.published.get(path);
    if (before && before.uri !== uri) void connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    if (findings.length > 0) this.published.set(path, { uri, version, findings });
    else this.published.delete(path);
    if (findings.length === 0 && !before && !documents.open.has(path)) return;
    void connection.sendDiagnostics({ uri, version, diagnostics: findings.map((finding) => toDiagnostic(finding, client)) });
  }

  private *check(path: string): Generator<void, void> {
    const { documents, settings } = this.context;
    const document = documents.open.get(path);
    const isWanted = settings.for(path).enable && (document !== undefined || this.surveyed.has(path));
    const report = isWanted ? yield* this.analyse(path, document !== undefined) : NOTHING;
    if (this.outOfDate.delete(path))
      this.publish(
        path,
        report.findings.map((finding) => placeFinding(finding, documents)),
        document?.version,
      );
    if (document) {
      this.live.set(path, report);
      this.notices.logGaps(path, report);
    } else {
      this.trim();
    }
    this.wake();
  }

  private *analyse(path: string, hints: boolean): Generator<void, FileReport> {
    const { workspace, settings } = this.context;
    try {
      return yield* workspace.checkInSteps(path, { hints });
    } catch (error) {
      // The caches may be half written.
      workspace.configure(settings.setup);
      this.live.clear();
      const span = { file: { path, text: workspace.textOf(path) ?? '' }, start: 0, end: 0, inMacro: false };
      return { ...NOTHING, skipped: [{ span, cause: 'internal', reason: describeError(error) }] };
    }
  }

  /** Only after closed files: what the open ones need stays cached, however much it is. */
  private trim(): void {
    if (this.context.workspace.trimCaches()) this.live.clear();
  }

  private wake(): void {
    for (const resolve of this.waiting) resolve();
    this.waiting.clear();
  }
}
