// Removes each `delete` statement in turn from real projects, and counts how often a new leak finding appears.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { loadLibrary } from './in-process.mjs';
import { realProjects } from './projects.mjs';

const { values } = parseArgs({ options: { misses: { type: 'boolean' }, only: { type: 'string', default: '' } } });
const { open, identifiersIn } = await loadLibrary();
const projects = realProjects();
const stem = (file) => path.basename(file).replace(/\.\w+$/, '');

/** Not `= delete`, `operator delete`, or a `delete` in a macro's definition. */
function deleteStatements(file, text) {
  return identifiersIn({ path: file, text }, 0, text.length).filter((word) => word.text === 'delete').flatMap(({ start }) => {
    const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
    const end = text.indexOf(';', start) + 1;
    const isStatement = !/(=|operator|::)\s*$|^\s*#/.test(before) && !/^.*\\\r?\n/.test(text.slice(end));
    return isStatement && end > 0 ? [{ start, end }] : [];
  });
}

let [total, found] = [0, 0];
for (const [name, root] of [['LevelDB', projects.leveldb], ['LibSass', projects.libsass], ['node-canvas', projects.canvas]]) {
  const workspace = await open(root);
  const { files } = workspace.discover();
  let [removed, noticed] = [0, 0];
  for (const file of files.filter((candidate) => candidate.includes(values.only))) {
    const text = workspace.textOf(file);
    const related = files.filter((other) => stem(other) === stem(file));
    const leaks = () => related.flatMap((other) => workspace.check(other, { hints: false }).findings).filter(({ rule }) => rule.endsWith('-leak'))
      .map(({ rule, message, span }) => `${span.file.path}:${span.start} ${rule} ${message}`);
    const statements = deleteStatements(file, text);
    if (statements.length === 0) continue;
    const before = new Set(leaks());
    for (const { start, end } of statements) {
      // The text keeps its length, so that old findings keep their places.
      workspace.setBuffer(file, `${text.slice(0, start)};${text.slice(start + 1, end).replace(/[^\n]/g, ' ')}${text.slice(end)}`);
      const isNoticed = leaks().some((leak) => !before.has(leak));
      workspace.setBuffer(file, text);
      removed++;
      if (isNoticed) noticed++;
      else if (values.misses) console.log(`${path.relative(root, file)}:${text.slice(0, start).split('\n').length}: ${text.slice(start, end)}`);
    }
    workspace.closeBuffer(file);
  }
  console.log(`${name}: ${noticed} of ${removed}`);
  total += removed;
  found += noticed;
}
console.log(`All: ${found} of ${total} (${(100 * found / total).toFixed(1)}%)`);
