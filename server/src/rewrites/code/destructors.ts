/** Adds code to a class's destructor, wherever that is written, or writes one. */
import { destructorOf } from '../../program/classes';
import type { ClassInfo } from '../../program/symbols';
import { siteOf } from '../../rules/advice/site';
import type { Context } from '../../rules/rule';
import type { ParsedFile } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import type { Edits } from '../text/edits';
import { indentAt, indented, laidOut, onOneLine } from '../text/layout';
import { addPublicMembers } from '../text/members';
import { appendToBlock } from '../text/statements';

/** `around` are the members that go with a new destructor. Gives the file that got the lines. */
export function addToDestructor(
  edits: Edits,
  context: Context,
  info: ClassInfo,
  lines: readonly string[],
  around: { before: readonly string[]; after: readonly string[] } = { before: [], after: [] },
): ParsedFile {
  const declared = destructorOf(info);
  const definition = declared && context.program.definitionOf(declared);
  const site = definition && siteOf(context, definition);
  const defaulted = definition && /\s*=\s*default\s*;$/.exec(textOf(definition.declaration));
  if (!declared) {
    addPublicMembers(edits, info, [...around.before, `~${info.name}() {`, ...indented(lines), '}', ...around.after]);
  } else if (site && !site.uses.statements.some(({ kind }) => kind === 'return')) {
    appendToBlock(edits, site.bound.content.block, lines);
  } else if (defaulted) {
    const { file, start, end } = definition.declaration;
    const body = lines.length > 2 ? laidOut(file, end, indentAt(file, start), [...indented(lines), '}']) : ` ${onOneLine(lines)} }`;
    edits.replace({ ...definition.declaration, start: end - defaulted[0].length }, ` {${body}`);
  } else {
    edits.refuse();
  }
  return (definition ?? info).scope.file;
}
