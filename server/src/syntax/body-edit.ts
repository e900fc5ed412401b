/** Applies an edit inside one function's braces without reading the rest of the file again. */

import { endByCounting } from './braces';
import { firstDirectiveFrom, scanDirectives, type Directive } from './directives';
import { inactiveRanges, type Definition, type FileReading } from './file-reading';
import type { ScannedFile } from './include-graph';
import { MAX_FILE_LENGTH } from './limits';
import type { Offsets } from './phrase';
import type { Body, FunctionDeclaration } from './tree';

/** The range of the old text that was replaced, and by how much the text grew. */
interface Edit extends Offsets {
  growth: number;
}

/** Comparing slices is many times faster than comparing characters. */
const COMPARISON_STRIDES = [4096, 64, 1];

function editBetween(before: string, after: string): Edit {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  let kept = 0;
  for (const stride of COMPARISON_STRIDES) {
    while (start + stride <= shortest && before.slice(start, start + stride) === after.slice(start, start + stride)) start += stride;
  }
  const tail = (text: string, stride: number): string => text.slice(text.length - kept - stride, text.length - kept);
  for (const stride of COMPARISON_STRIDES) {
    while (start + kept + stride <= shortest && tail(before, stride) === tail(after, stride)) kept += stride;
  }
  return { start, end: before.length - kept, growth: after.length - before.length };
}

function shift(spans: readonly Offsets[], { end, growth }: Edit): void {
  for (const span of spans) {
    if (span.end > end) span.end += growth;
    if (span.start >= end) span.start += growth;
  }
}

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
 * Undefined, with nothing changed, when the edit is of another kind.
 */
export function applyBodyEdit(
  file: ScannedFile,
  readings: FileReading[],
  text: string,
): { declaration: FunctionDeclaration; previous: Body } | undefined {
  const edit = editBetween(file.source.text, text);
  if (text.length > MAX_FILE_LENGTH || text.slice(edit.start, edit.end + edit.growth).includes('\0')) return undefined;
  const edited = readings.map(({ definitions }) => definitions.find(({ braces }) => encloses(braces, edit)));
  const [main] = edited;
  const directives = main && movedDirectives(file.directives, main.braces, edit, text);
  if (!main || !directives) return undefined;
  const leavesStructure = readings.every(({ reading, parsed, sensitive }, index) => {
    const braces = edited[index]?.braces;
    if (sensitive.some(({ start, end }) => start <= edit.end && edit.start <= end)) return false;
    if (!braces) return parsed.inactive.some((range) => encloses(range, edit));
    const { end, balanced } = endByCounting(text, reading.over(directives), braces.start + 1);
    return balanced && end === braces.end + edit.growth;
  });
  if (!leavesStructure) return undefined;

  const previous = main.body;
  for (const definition of edited) definition?.body.detach();
  file.source.text = text;
  shift(file.directives, edit);
  readings.forEach(({ context, definitions, parsed, reading }, index) => {
    shift(context.spans, edit);
    inactiveRanges(reading, text.length).forEach((range, position) => Object.assign(parsed.inactive[position] ?? {}, range));
    for (const definition of definitions) {
      if (definition === edited[index]) replaceBody(definition, edit);
      else if (definition.body.start >= edit.end && edit.growth !== 0) definition.body.move(edit.growth);
    }
  });
  return { declaration: main.declaration, previous };
}
