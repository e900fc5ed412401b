// Applies every fix to a program, as `--hints --fix --unsafe-fixes` does.
import { posix } from 'node:path';
import { fixUntilStable } from '../../server/src/workspace/fix-all';
import { project } from '../check';

/** The files afterwards, and the errors and warnings that are left. */
export function fixedAll(files, { hints = true, review = true } = {}) {
  const { analysis, texts, pathOf, edit } = project(files);
  const nameOf = (path) => posix.relative(pathOf(''), path);
  const { groups } = fixUntilStable([...texts.keys()], { hints, review }, {
    check: (path) => analysis.check(path, { hints }),
    syntaxErrorsIn: analysis.syntaxErrorsIn,
    fixesFor: (finding) => analysis.unprovedFixesFor(finding, (_, error) => { throw error; }),
    textOf: (path) => texts.get(path),
    setDraft: (path, text) => edit(nameOf(path), text ?? files[nameOf(path)]),
    mayEdit: () => true,
    onFile: () => undefined,
  });
  const after = { ...files, ...Object.fromEntries(groups.flat().map((change) => [nameOf(change.path), change.after])) };
  return { files: after, left: project(after).findings().map(({ message }) => message) };
}
