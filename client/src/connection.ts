import * as vscode from 'vscode';
import { ErrorAction, type ErrorHandler, LanguageClient, RevealOutputChannelOn } from 'vscode-languageclient/node';
import type { FileStatus, InitializationOptions, Requests } from '../../server/src/lsp/protocol';

export const SHOW_RULE = 'ownlint.showRule';
export const SHOW_FINDING = 'ownlint.showFinding';
export const CPP_DOCUMENTS = ['cpp', 'cuda-cpp'].flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme })));

export function createClient(context: vscode.ExtensionContext, log: vscode.LogOutputChannel): LanguageClient {
  const server = {
    // The editor's own runtime: users need no Node.js.
    command: process.execPath,
    args: [context.asAbsolutePath('dist/cli.js'), 'lsp'],
    options: { cwd: context.extensionPath, env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
  };
  const initializationOptions: InitializationOptions = { showRuleCommand: SHOW_RULE, showFindingCommand: SHOW_FINDING };
  const client = new LanguageClient('ownlint', 'ownlint', server, {
    documentSelector: CPP_DOCUMENTS,
    diagnosticCollectionName: 'ownlint',
    outputChannel: log,
    traceOutputChannel: traceChannel(log),
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    initializationOptions,
    markdown: { isTrusted: { enabledCommands: [SHOW_RULE, SHOW_FINDING] } },
    errorHandler: {
      // Writes to a dying server fail before its end is noticed. By default that would stop the client for good.
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => restarts.closed(),
    },
  });
  // It gives up at the fifth death within three minutes.
  const restarts: ErrorHandler = client.createDefaultErrorHandler();
  return client;
}

/** The client traces only to a channel whose level is Trace. This view of the log takes its level from `ownlint.trace.server`. */
function traceChannel(log: vscode.LogOutputChannel): vscode.LogOutputChannel {
  const level = (): vscode.LogLevel =>
    vscode.workspace.getConfiguration('ownlint').get('trace.server') === 'off' ? vscode.LogLevel.Off : vscode.LogLevel.Trace;
  return {
    ...log,
    get logLevel() {
      return level();
    },
    onDidChangeLogLevel: (listener) => vscode.workspace.onDidChangeConfiguration(() => listener(level())),
    trace: (message) => log.info(message),
  };
}

export function request<Method extends keyof Requests>(
  client: LanguageClient,
  method: Method,
  params: Requests[Method]['params'],
  token?: vscode.CancellationToken,
): Promise<Requests[Method]['result']> {
  return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
}

export function statusOf(client: LanguageClient, document: vscode.TextDocument): Promise<FileStatus | null> {
  return request(client, 'ownlint/status', { textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document) });
}

/** A quick pick takes `$(name)` for an icon. */
export const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');

export function activeCppEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && vscode.languages.match(CPP_DOCUMENTS, editor.document) > 0 ? editor : undefined;
}

/** A command on the current C++ file, which says so when there is none. */
export function cppCommand(id: string, run: (editor: vscode.TextEditor) => Promise<unknown>): vscode.Disposable {
  return vscode.commands.registerCommand(id, () => {
    const editor = activeCppEditor();
    if (!editor) void vscode.window.showInformationMessage('ownlint: open a C++ file first.');
    return editor && run(editor);
  });
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
