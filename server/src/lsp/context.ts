import type { Connection } from 'vscode-languageserver';
import type { Workspace } from '../workspace/workspace';
import type { ClientProfile } from './client-profile';
import type { DiskWatcher } from './disk-watcher';
import type { Documents } from './documents';
import type { Settings } from './settings';

/** What every part of a running server shares. */
export interface ServerContext {
  connection: Connection;
  client: ClientProfile;
  workspace: Workspace;
  documents: Documents;
  settings: Settings;
  disk: DiskWatcher;
}
