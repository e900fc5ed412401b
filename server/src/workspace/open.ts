import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { loadGrammar } from '../syntax/grammar';
import { createAnalysis } from './analysis';
import type { WorkspaceSetup } from './types';
import { Workspace, type WorkspaceHooks } from './workspace';

/** The build puts the two wasm files and worker.js beside the bundle. */
export async function openWorkspace(setup: WorkspaceSetup, hooks: Partial<WorkspaceHooks> = {}): Promise<Workspace> {
  const { bundleFolder = __dirname } = hooks;
  const [runtime, cpp] = await Promise.all([
    readFile(join(bundleFolder, 'web-tree-sitter.wasm')),
    readFile(join(bundleFolder, 'tree-sitter-cpp.wasm')),
  ]);
  const grammar = await loadGrammar(runtime, cpp);
  return new Workspace((host) => createAnalysis(host, grammar, hooks.expectsEdits), setup, { ...hooks, bundleFolder });
}
