import {
  createConnection,
  PositionEncodingKind,
  type ServerCapabilities,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { openWorkspace } from '../workspace/open';
import { type ClientProfile, profileOf } from './client-profile';
import { ACTION_KINDS, APPLY_EDIT } from './code-actions';
import { DiskWatcher } from './disk-watcher';
import { Documents } from './documents';
import { Lifecycle } from './lifecycle';
import { answerRequests } from './requests';
import { Session } from './session';
import { Settings } from './settings';

function capabilitiesFor(client: ClientProfile): ServerCapabilities {
  return {
    // Every client must take UTF-16, and the analysis counts in it.
    positionEncoding: PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    inlayHintProvider: true,
    codeActionProvider: client.takesActionLiterals ? { codeActionKinds: ACTION_KINDS } : true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    ...(!client.takesActionLiterals && { executeCommandProvider: { commands: [APPLY_EDIT] } }),
  };
}

/** Serves one client on standard input and output, and ends the process when it leaves. */
export function startServer(): void {
  const reader = new StreamMessageReader(process.stdin);
  const writer = new StreamMessageWriter(process.stdout);
  const lifecycle = new Lifecycle(writer);
  const connection = createConnection(reader, writer, { messageStrategy: lifecycle });
  const leave = (): never => process.exit(lifecycle.exitCode);
  reader.onClose(leave);
  process.stdout.on('error', leave);

  connection.onInitialize(async (params) => {
    const client = profileOf(params);
    const settings = new Settings(connection, client, params);
    const disk = new DiskWatcher(
      (folder) => client.watchesFiles && settings.isInFolders(folder),
      (message) => connection.console.warn(message),
    );
    const workspace = await openWorkspace(settings.setup, {
      expectsEdits: true,
      beforeRead: (path) => disk.cover(path),
      beforeSettingsRead: (path) => disk.coverSettings(path),
      onFixFailure: (message, details) => connection.console.error(`${message}: ${details}`),
    });
    const session = new Session({ connection, client, settings, workspace, disk, documents: new Documents() });
    session.listen();
    answerRequests(session);
    lifecycle.initialized();
    return { capabilities: capabilitiesFor(client), serverInfo: { name: 'ownlint', version } };
  });
  connection.listen();
}
