import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type DidChangeTextDocumentParams,
  FileChangeType,
  type TextDocumentItem,
  WatchKind,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { WATCHED_FILES } from '../workspace/config/configuration';
import { isCheckedHeader, isWithin } from '../workspace/paths';
import type { DiskEvent } from '../workspace/types';
import { WorkspaceCheck } from './check-workspace';
import { Checker } from './checker';
import type { ServerContext } from './context';
import { SECTION } from './settings';
import { pathOf } from './uris';

const EVENT_KINDS: Record<FileChangeType, DiskEvent['kind']> = {
  [FileChangeType.Created]: 'created',
  [FileChangeType.Changed]: 'changed',
  [FileChangeType.Deleted]: 'deleted',
};

/** Carries every change, of a buffer, the disk or the settings, to the workspace and on to the checker. */
export class Session {
  readonly checker: Checker;
  readonly workspaceCheck: WorkspaceCheck;
  /** Settles once the settings last asked for are in force. */
  configured = Promise.resolve();

  constructor(readonly context: ServerContext) {
    this.checker = new Checker(context);
    this.workspaceCheck = new WorkspaceCheck(context, this.checker);
  }

  listen(): void {
    const { connection, settings, disk } = this.context;
    disk.onEvents = (events) => this.diskChanged(events);
    connection.onInitialized(() => this.register());
    connection.onDidOpenTextDocument(({ textDocument }) => this.open(textDocument));
    connection.onDidChangeTextDocument((params) => this.change(params));
    connection.onDidCloseTextDocument(({ textDocument }) => this.close(pathOf(textDocument.uri)));
    connection.onDidChangeWatchedFiles(({ changes }) =>
      this.diskChanged(changes.map(({ uri, type }) => ({ path: pathOf(uri), kind: EVENT_KINDS[type] }))),
    );
    connection.onDidChangeConfiguration((params) => {
      settings.push(params?.settings);
      this.reconfigure();
    });
    connection.onShutdown(() => {
      this.checker.hold();
      this.workspaceCheck.cancel();
      disk.clear();
    });
  }

  private register(): void {
    const { connection, client, settings } = this.context;
    const refused = (error: unknown): void => connection.console.warn(`The editor refused a registration: ${String(error)}`);
    if (client.changesFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        settings.changeFolders(
          added.map(({ uri }) => uri),
          removed.map(({ uri }) => uri),
        );
        this.reconfigure();
      });
    }
    if (client.answersSettings) this.reconfigure();
    if (client.registersSettings) connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(refused);
    if (client.watchesFiles) {
      // When a folder comes or goes, editors report it alone and not its files.
      const folders = { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete };
      const watchers = [...WATCHED_FILES.map((globPattern) => ({ globPattern })), folders];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(refused);
    }
  }

  private open({ uri, languageId, version, text }: TextDocumentItem): void {
    const path = pathOf(uri);
    this.context.disk.cover(path);
    this.setText(path, TextDocument.create(uri, languageId, version, text));
  }

  private change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const path = pathOf(uri);
    const document = this.context.documents.open.get(path);
    if (document) this.setText(path, TextDocument.update(document, contentChanges, version));
  }

  private setText(path: string, document: TextDocument): void {
    this.context.documents.open.set(path, document);
    this.workspaceCheck.changed([path]);
    const affected = this.context.workspace.setBuffer(path, document.getText());
    this.checker.changed(affected);
    if (affected.length > 1) this.refreshInlayHints(affected);
  }

  private close(path: string): void {
    const { documents, workspace, disk, settings } = this.context;
    if (!documents.open.has(path)) return;
    this.checker.closing(path);
    documents.open.delete(path);
    this.recheck(workspace.closeBuffer(path));
    if (!disk.isFull) return;
    // Reading everything afresh covers just the folders that are still in use.
    disk.clear();
    for (const open of documents.open.keys()) disk.cover(open);
    this.recheck(workspace.configure(settings.setup));
  }

  private diskChanged(events: readonly DiskEvent[]): void {
    const paths = events.map(({ path }) => path);
    this.workspaceCheck.changed(paths);
    const bearsOnAll = paths.some((path) => isCheckedHeader(path) || this.context.workspace.isSettingsFile(path));
    this.recheck(this.context.workspace.diskChanged(events));
    this.checker.revisit((shown) => bearsOnAll || paths.some((path) => isWithin(path, shown)));
  }

  private reconfigure(): void {
    const { settings, workspace, connection } = this.context;
    // No squiggle may flash up under settings that are about to be replaced.
    const release = this.checker.hold();
    this.configured = this.configured
      .then(async () => {
        const before = JSON.stringify(settings.setup);
        await settings.load();
        if (JSON.stringify(settings.setup) === before) return;
        this.workspaceCheck.cancel();
        this.checker.changed(workspace.configure(settings.setup));
        for (const path of this.checker.surveyed) {
          if (!settings.isInFolders(path)) this.checker.surveyed.delete(path);
        }
        this.checker.revisit(() => true);
        this.refreshInlayHints();
      })
      .catch((error: unknown) => connection.console.error(`The settings could not be applied: ${String(error)}`))
      .finally(release);
  }

  private recheck(paths: string[]): void {
    this.checker.changed(paths);
    this.refreshInlayHints(paths);
  }

  /** A client asks again by itself only for the file that was edited. */
  private refreshInlayHints(paths?: readonly string[]): void {
    const { connection, client, settings } = this.context;
    if (!client.refreshesInlayHints || paths?.every((path) => !settings.for(path).inlayHints)) return;
    connection.languages.inlayHint.refresh().catch((error: unknown) => connection.console.warn(String(error)));
  }
}
