import type { ClassInfo } from '../../program/symbols';
import { encloses, textOf } from '../../syntax/walk';
import { rangeIn, type Edits } from './edits';
import { crossesBranch, endsLine, holdsDirective, indentAt, indentUnit, laidOut, lineEnd, onOneLine, startsLine } from './layout';
import { insertBeforeBrace } from './statements';

/** Adds public members after the constructors and the destructor, or else at the top of the public part. */
export function addPublicMembers(edits: Edits, info: ClassInfo, lines: readonly string[]): void {
  const { definition, keyword } = info.declaration;
  if (!definition || definition.braces.inMacro) return void edits.refuse();
  const { braces, members } = definition;
  const { file } = braces;
  const visible = members.filter(({ access }) => access === 'public').map(({ declaration }) => declaration);
  const special = info.methods.findLast(
    ({ name, access }) => access === 'public' && (name === info.name || name.startsWith('~')),
  )?.declaration;
  const [first] = visible;
  const label = first && [...file.text.slice(braces.start, first.start).matchAll(/^[ \t]*public\s*:|\{\s*public\s*:/gm)].at(-1);
  const top = label
    ? braces.start + label.index + label[0].length
    : keyword === 'struct' && first === members[0]?.declaration
      ? braces.start + 1
      : undefined;
  const anchor =
    special && !special.inMacro ? special.end + (/^\s*;/.exec(file.text.slice(special.end, braces.end))?.[0].length ?? 0) : top;
  // Another configuration may have members of its own, with which the new ones would clash.
  if (holdsDirective(braces) && info.scope.file.inactive.some((region) => encloses(braces, region) && textOf(region).includes(info.name))) {
    edits.refuse();
  }
  // Where the special members stand in an `#if`, as they do under `__cplusplus`, the new ones go there too.
  if (anchor === undefined || (!special && crossesBranch(rangeIn(file, braces.start, anchor), true))) {
    return insertBeforeBrace(edits, braces, ['public:', ...lines.map((line) => `\t${line}`)], indentAt(file, braces.end - 1));
  }
  if (!endsLine(rangeIn(file, anchor))) return void edits.append(rangeIn(file, anchor), ` ${onOneLine(lines)}`);
  const model = [special, ...visible].find((declaration) => declaration && startsLine(declaration));
  const indent = model ? indentAt(file, model.start) : indentAt(file, braces.start) + indentUnit(file);
  edits.append(rangeIn(file, lineEnd(file, anchor)), laidOut(file, anchor, indent, lines));
}
