import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import type { FileReport } from '../workspace/analysis-api';
import type { ConfigProblem } from '../workspace/types';
import type { ServerContext } from './context';

function describe({ file, position, cause }: ConfigProblem): string {
  const place = file === undefined ? 'settings' : position ? `${file}:${position.line}:${position.column}` : file;
  // An editor's notifications turn [text](target) into a link.
  return `ownlint: ${place}: ${cause}`.replaceAll('](', '] (');
}

/** Says each thing once, and again only if it went away and came back. */
export class Notices {
  private problems = new Set<string>();
  private readonly gaps = new Map<string, Set<string>>();

  constructor(private readonly context: ServerContext) {}

  showConfigProblems(): void {
    const { connection, workspace, documents, settings } = this.context;
    const checked = [...documents.open.keys()].filter((path) => settings.for(path).enable);
    const all = [...settings.problems, ...workspace.configProblems(checked)];
    const problems = new Map(all.map((problem) => [describe(problem), problem]));
    for (const [message, { isPassedOver }] of problems) {
      if (this.problems.has(message)) continue;
      connection.console.warn(message);
      // A build that is being configured leaves its files half written for a moment.
      if (!isPassedOver) void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    }
    this.problems = new Set(problems.keys());
  }

  /** Logs what was left out of a check. Code that does not parse is left to the status: that is any buffer being typed in. */
  logGaps(path: string, { skipped, missingIncludes }: FileReport): void {
    const gaps = new Set<string>();
    const log = (level: 'error' | 'info', message: string): void => {
      if (!this.gaps.get(path)?.has(message)) this.context.connection.console[level](`${path}: ${message}`);
      gaps.add(message);
    };
    for (const { name, cause, reason } of skipped) {
      if (cause !== 'parse')
        log(cause === 'internal' ? 'error' : 'info', `${name ? `'${name}'` : 'the file'} was not analysed in full: ${reason}`);
    }
    for (const { target } of missingIncludes) log('info', `"${target}" was not found`);
    this.gaps.set(path, gaps);
  }

  forget(path: string): void {
    this.gaps.delete(path);
  }
}
