import { parentPort, workerData } from 'node:worker_threads';
import { openWorkspace } from '../open';
import { type Assignment, claimedPaths } from './work-share';

async function work(assignment: Assignment): Promise<void> {
  const workspace = await openWorkspace(assignment.setup);
  for (const [path, text] of assignment.buffers) workspace.setBuffer(path, text);
  for (const path of claimedPaths(assignment)) {
    parentPort?.postMessage(workspace.report(path, assignment.options));
    workspace.trimCaches();
  }
}

// A rejection ends the thread with an error, which the main thread reports.
void work(workerData);
