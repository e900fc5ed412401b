import { editedText } from '../../server/src/rewrites/text/edits';
import { createAnalysis } from '../../server/src/workspace/analysis';
import { Workspace } from '../../server/src/workspace/workspace';
import { lineOf } from '../check';
import { testGrammar } from '../syntax/grammar';
import { folderWith } from './fixture';

const grammar = await testGrammar();

/** A workspace over a folder with these files, in this process. A name that starts with a slash is a path already. */
export function opened(files, setup = (root) => ({ roots: [{ path: root }] })) {
  const root = folderWith(files);
  const at = (name) => (name.startsWith('/') ? name : `${root}/${name}`);
  const workspace = new Workspace((host) => createAnalysis(host, grammar, true), setup(root), { bundleFolder: '' });
  const findingsIn = (name, hints = false) => workspace.check(at(name), { hints }).findings;
  return {
    root, at, workspace, findingsIn,
    /** "3 memory-leak" for each finding. */
    found: (name, hints = false) => findingsIn(name, hints).map(({ span, rule }) => `${lineOf(span)} ${rule}`),
    /** The file's text after each of the fixes that its first finding is offered. */
    fixedTexts(name) {
      const [finding] = findingsIn(name);
      return workspace.fixesFor(finding).map((fix) => editedText(finding.span.file, fix.edits));
    },
  };
}
