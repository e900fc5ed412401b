import * as vscode from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import { registerCheckWorkspace } from './check-workspace';
import { createClient } from './connection';
import { registerGraph } from './graph';
import { registerHelp } from './help';
import { registerModernise } from './modernise';
import { registerShading } from './shading';
import { registerStatus, type StatusItems } from './status';

let running: LanguageClient | undefined;

/** Returns the status items, which no editor API lets a test read. */
export async function activate(context: vscode.ExtensionContext): Promise<StatusItems> {
  const log = vscode.window.createOutputChannel('ownlint', { log: true });
  const client = (running = createClient(context, log));
  const items = registerStatus(context, client);
  context.subscriptions.push(
    log,
    ...registerGraph(context, client),
    ...registerShading(client),
    ...registerModernise(client),
    ...registerHelp(context, client),
    registerCheckWorkspace(client),
    vscode.commands.registerCommand('ownlint.showLog', () => log.show(true)),
    vscode.commands.registerCommand('ownlint.restart', async () => {
      await stop(client);
      await client.start();
    }),
  );
  await client.start();
  return items;
}

export async function deactivate(): Promise<void> {
  if (running) await stop(running);
}

async function stop(client: LanguageClient): Promise<void> {
  // A server too stuck to answer is killed by the client, which then reports the timeout.
  if (client.state === State.Running) await client.stop().catch((error: unknown) => client.warn(String(error), undefined, false));
}
