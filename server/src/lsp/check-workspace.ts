import type { CancellationToken, WorkDoneProgressBegin, WorkDoneProgressEnd, WorkDoneProgressReport } from 'vscode-languageserver';
import type { FileResult } from '../workspace/types';
import { cancelled, type Checker } from './checker';
import type { ServerContext } from './context';
import { placePlainFinding } from './diagnostics';
import type { WorkspaceSummary } from './protocol';

type Progress = (step: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd) => void;

/** Checks every file on worker threads, and publishes each one's errors and warnings as they come. */
export class WorkspaceCheck {
  private running: { abort: AbortController; changedSince: Set<string> } | undefined;

  constructor(
    private readonly context: ServerContext,
    private readonly checker: Checker,
  ) {}

  /** The workers may have read an older text of these. */
  changed(paths: readonly string[]): void {
    for (const path of paths) this.running?.changedSince.add(path);
  }

  cancel(): void {
    this.running?.abort.abort(cancelled());
  }

  /** A new run takes the place of one that is under way. */
  async run(token: CancellationToken, progress: Progress): Promise<WorkspaceSummary> {
    const { workspace, documents, settings, connection } = this.context;
    this.cancel();
    if (token.isCancellationRequested) throw cancelled();
    const run = (this.running = { abort: new AbortController(), changedSince: new Set(documents.open.keys()) });
    const listener = token.onCancellationRequested(() => run.abort.abort(cancelled()));
    progress({ kind: 'begin', title: 'ownlint: checking the workspace', percentage: 0, cancellable: true });
    try {
      // No watcher sees every folder, so the list of files is made afresh.
      this.checker.changed(workspace.configure(settings.setup));
      const { files, unreadable } = workspace.discover();
      for (const [path, reason] of unreadable) connection.console.warn(`${path}: ${reason}`);
      const paths = files.filter((path) => settings.for(path).enable);
      const listed = new Set(paths);
      for (const path of this.checker.surveyed) if (!listed.has(path)) this.checker.surveyed.delete(path);
      this.checker.revisit((path) => !listed.has(path));
      const results = await workspace.checkMany(paths, {
        hints: false,
        fixes: false,
        signal: run.abort.signal,
        onResult: (result, done, total) => {
          this.show(result, run.changedSince.has(result.path));
          progress({ kind: 'report', percentage: Math.floor((100 * done) / total), message: `${done} of ${total} files` });
        },
      });
      return { files: results.length, findings: results.reduce((sum, { findings }) => sum + findings.length, 0) };
    } finally {
      progress({ kind: 'end' });
      listener.dispose();
      if (this.running === run) this.running = undefined;
    }
  }

  private show({ path, findings, failure }: FileResult, mayBeStale: boolean): void {
    const { documents, connection } = this.context;
    if (failure) connection.console.warn(`${path}: ${failure.reason}`);
    this.checker.surveyed.add(path);
    if (documents.open.has(path)) return;
    if (mayBeStale) this.checker.checkLater([path]);
    else
      this.checker.publish(
        path,
        findings.map((finding) => placePlainFinding(finding, documents)),
        undefined,
      );
  }
}
