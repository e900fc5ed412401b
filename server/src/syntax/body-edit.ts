/** Applies an edit inside one function's braces without reading the rest of the file again. */

import { endByCounting } from './braces';
import { firstDirectiveFrom, scanDirectives, type Directive } from './directives';
import { moveReading, type Definition, type FileReading } from './file-reading';
import type { ScannedFile } from './include-graph';
import type { Offsets } from './phrase';
import { shift, type Edit } from './text-edit';
import type { FunctionDeclaration } from './tree';

function encloses({ start, end }: Offsets, edit: Edit): boolean {
  return start < edit.start && edit.end < end;
}

/** The directives within the braces as they would be after the edit, or undefined when it changes one. */
function movedDirectives(directives: readonly Directive[], braces: Offsets, edit: Edit, text: string): Directive[] | undefined {
  const moved = directives.map((directive) => ({ ...directive }));
  shift(moved, edit);
  const end = braces.end + edit.growth;
  const expected = moved.slice(firstDirectiveFrom(directives, braces.start), firstDirectiveFrom(directives, braces.end));
  const found = scanDirectives(text, braces.start, end);
  const isSame =
    found.length === expected.length &&
    found.every((directive, index) => {
      const { name, argument, start, end, precedesCode } = expected[index] ?? directive;
      return (
        directive.name === name &&
        directive.argument === argument &&
        directive.start === start &&
        directive.end === end &&
        directive.precedesCode === precedesCode
      );
    });
  return isSame ? moved : undefined;
}

function replaceBody(definition: Definition, { growth }: Edit): void {
  definition.declaration.body = definition.body = definition.body.endingAt(definition.body.end + growth);
}

/**
 * `readings` are all that have been made of the file, the main one first.
 * Gives the edited function of each. Undefined, with nothing changed, when the edit is of another kind.
 */
export function applyBodyEdit(
  file: ScannedFile,
  readings: readonly FileReading[],
  text: string,
  edit: Edit,
): FunctionDeclaration[] | undefined {
  const edited = readings.map(({ definitions }) => definitions.find(({ braces }) => encloses(braces, edit)));
  const [main] = edited;
  const directives = main && movedDirectives(file.directives, main.braces, edit, text);
  if (!directives) return undefined;
  const leavesStructure = readings.every(({ reading, parsed, sensitive }, index) => {
    const braces = edited[index]?.braces;
    if (sensitive.some(({ start, end }) => start <= edit.end && edit.start <= end)) return false;
    if (!braces) return parsed.inactive.some((range) => encloses(range, edit));
    const { end, balanced } = endByCounting(text, reading.over(directives), braces.start + 1);
    return balanced && end === braces.end + edit.growth;
  });
  if (!leavesStructure) return undefined;

  file.source.text = text;
  shift(file.directives, edit);
  for (const reading of readings) moveReading(reading, edit);
  for (const definition of edited) if (definition) replaceBody(definition, edit);
  return edited.flatMap((definition) => definition?.declaration ?? []);
}
