/** Applies an edit to the comments and blanks between declarations or members, which changes nothing but offsets. */

import { moveReading, type FileReading } from './file-reading';
import type { ScannedFile } from './include-graph';
import { Scanner } from './scanner';
import { isTouchedBy, shift, type Edit } from './text-edit';
import type { Declaration } from './tree';

/** Messages quote code as it is spelled, so an edit inside a function or an initialiser does change something. */
function liesBetween(declarations: readonly Declaration[], edit: Edit): boolean {
  return declarations.every((declaration) => {
    if (!isTouchedBy(declaration, edit) || declaration.kind === 'enum') return true;
    if (declaration.kind === 'namespace') return liesBetween(declaration.declarations, edit);
    const members = declaration.kind === 'class' ? declaration.definition?.members : undefined;
    return (
      members !== undefined &&
      liesBetween(
        members.map((member) => member.declaration),
        edit,
      )
    );
  });
}

/** `from` is the start of a token before the edit. */
function keepsTokens(before: string, after: string, from: number, edit: Edit): boolean {
  const [earlier, later] = [new Scanner(before, from), new Scanner(after, from)];
  for (;;) {
    const isBefore = earlier.advance() && earlier.end <= edit.start;
    later.advance();
    const distance = isBefore ? 0 : edit.growth;
    if (later.start !== earlier.start + distance || later.end !== earlier.end + distance || later.indent !== earlier.indent) return false;
    if (!isBefore) return earlier.start >= edit.end;
  }
}

/** `readings` are all that have been made of the file. False, with nothing changed, when the edit is of another kind. */
export function applyBlankEdit(file: ScannedFile, readings: readonly FileReading[], text: string, edit: Edit): boolean {
  if (file.directives.some((directive) => isTouchedBy(directive, edit))) return false;
  let tokenStart = 0;
  for (const { parsed, context } of readings) {
    if (parsed.failure !== undefined || !liesBetween(parsed.declarations, edit)) return false;
    for (const { start, end } of context.spans) {
      // Nothing tells on which side of new text an empty span belongs.
      if (start === end && edit.start <= start && start <= edit.end) return false;
      if (start < end && start < edit.start) tokenStart = Math.max(tokenStart, start);
    }
  }
  if (!keepsTokens(file.source.text, text, tokenStart, edit)) return false;
  file.source.text = text;
  shift(file.directives, edit);
  for (const reading of readings) moveReading(reading, edit);
  return true;
}
