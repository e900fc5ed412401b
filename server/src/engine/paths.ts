/** What a path inside an object leads to, by type. */
import type { Program } from '../program/program';
import type { FieldInfo } from '../program/symbols';
import { pointeeOf, UNKNOWN, withoutReference, type Type } from '../program/types';

/** The members that a path passes through, following pointers where it has to. It stops at the first that it cannot find. */
export function fieldsAlong(program: Program, start: Type | undefined, path: string): { fields: FieldInfo[]; isWhole: boolean } {
  const fields: FieldInfo[] = [];
  let type = start ?? UNKNOWN;
  for (const [, name] of path.matchAll(/\.([^.[*#~]+)|\[[^\]]*\]/g)) {
    if (!name) {
      type = type.kind === 'container' ? type.element : (pointeeOf(type) ?? type);
      continue;
    }
    type = pointeeOf(withoutReference(type)) ?? withoutReference(type);
    if (type.kind === 'pair') {
      type = name === 'first' ? type.first : type.second;
      continue;
    }
    const home = fields.at(-1)?.owner.scope.file;
    for (const file of home ? program.implementationsOf(home) : []) type = program.names.completed(type, file);
    const [field] = type.kind === 'class' ? program.names.member(type, name).entities : [];
    if (field?.kind !== 'field') return { fields, isWhole: false };
    fields.push(field);
    type = program.fieldType(field);
  }
  return { fields, isWhole: true };
}
