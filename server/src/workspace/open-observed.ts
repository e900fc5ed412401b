import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { loadGrammar } from '../syntax/grammar';
import { createAnalysis } from './analysis';
import type { WorkspaceSetup } from './types';
import { Workspace } from './workspace';

/** `openWorkspace` for a caller that watches the disk itself: `beforeRead` hears of each file that the analysis reads. */
export async function openObservedWorkspace(setup: WorkspaceSetup, beforeRead: (path: string) => void): Promise<Workspace> {
  const wasm = (name: string): Promise<Buffer> => readFile(join(__dirname, `${name}.wasm`));
  const grammar = await loadGrammar(...await Promise.all([wasm('web-tree-sitter'), wasm('tree-sitter-cpp')]));
  return new Workspace((host) => {
    const read = host.read.bind(host);
    host.read = (path) => {
      beforeRead(path);
      return read(path);
    };
    return createAnalysis(host, grammar);
  }, setup, __dirname);
}
