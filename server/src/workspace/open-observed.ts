import { openWorkspace } from './open';
import type { WorkspaceSetup } from './types';
import type { Workspace } from './workspace';

/** `openWorkspace` for a caller that watches the disk itself. */
export function openObservedWorkspace(setup: WorkspaceSetup, beforeRead: (path: string) => void): Promise<Workspace> {
  return openWorkspace(setup, { beforeRead });
}
