/** Writes the copy operations that give each copy of a class its own memory. */
import type { MemberFacts } from '../../engine/facts';
import { specialMemberOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import { allOf, isOwnMember, localOf, siteOf } from '../../rules/advice/site';
import type { Context } from '../../rules/rule';
import { keptDefaultConstructor } from '../code/class-uses';
import { valuesOf } from '../code/holders';
import { referencesToField, type Reference } from '../code/references';
import { parentsOf } from '../code/site';
import type { Edits } from '../text/edits';
import { addInclude } from '../text/includes';
import { holdsDirective, indented } from '../text/layout';
import { appendToBlock, insertAfter } from '../text/statements';
import { duplicateOf, isPlainValue } from './duplicates';
import { structureBehind } from './member-structure';

function isAssignable(program: Program, field: FieldInfo): boolean {
  const { type, isBitField } = field.variable;
  return !('isConst' in type && type.isConst) && !isBitField && program.fieldType(field).kind !== 'reference';
}

/** Whether a copy may have the same value: it owns nothing, and does not point into the original. */
function isShareable(context: Context, field: FieldInfo): boolean {
  const type = context.program.fieldType(field);
  const references = type.kind === 'pointer' ? referencesToField(context, field) : undefined;
  const [user] = references ? [...references.uses, ...references.initializers] : [];
  const isForeign = ({ site, expression }: Reference): boolean =>
    expression.kind === 'literal' || localOf(site, expression)?.role === 'parameter';
  return references && user ? valuesOf(user.site, references).every(isForeign) : isPlainValue(context.program, type);
}

function copyConstructor(edits: Edits, context: Context, info: ClassInfo, owned: readonly FieldInfo[]): string[] | undefined {
  const duplicates = new Map(owned.map((field) => [field, duplicateOf(edits, context, field, 'other.')]));
  const made = [...duplicates.values()].filter((duplicate) => duplicate !== undefined);
  const valueOf = (field: FieldInfo): string | undefined => {
    if (made.some(({ observers }) => observers?.includes(field))) return 'nullptr';
    return duplicates.has(field) ? duplicates.get(field)?.value : isShareable(context, field) ? `other.${field.name}` : undefined;
  };
  const initializers = allOf(info.fields.map((field) => valueOf(field) && `${field.name}(${valueOf(field)})`));
  const kept = keptDefaultConstructor(context, info);
  const fill = made.flatMap((duplicate) =>
    made.length > 1 && duplicate.observers ? ['{', ...indented(duplicate.fill), '}'] : duplicate.fill,
  );
  if (!initializers || !kept) return undefined;
  const head = [`${info.name}(const ${info.name}& other)`, `\t: ${initializers.join(', ')} {${fill.length > 0 ? '' : '}'}`];
  return [...kept, ...head, ...(fill.length > 0 ? [...indented(fill), '}'] : []), ...(made.find(({ helper }) => helper)?.helper ?? [])];
}

/** A written copy constructor that copies the one owning pointer gets a duplicate in its place. */
function mendCopyConstructor(edits: Edits, context: Context, copier: FunctionInfo, owned: readonly FieldInfo[]): void {
  const site = siteOf(context, copier);
  const [field, another] = owned;
  const source = site?.bound.parameters[0]?.name;
  const copy = field && site?.uses.ofField(field).find((use) => use.kind === 'copied' && !isOwnMember(use.node));
  const duplicate = field && source && !another ? duplicateOf(edits, context, field, `${source}.`) : undefined;
  if (!site || !copy || !duplicate || duplicate.helper || duplicate.observers?.length) return void edits.refuse();
  edits.replace(copy.node, duplicate.value);
  if (duplicate.fill.length === 0) return;
  if (site.file !== field.owner.scope.file) edits.refuse();
  else if (copy.statement) insertAfter(edits, parentsOf(site), copy.statement, duplicate.fill);
  else appendToBlock(edits, site.bound.content.block, duplicate.fill);
}

function copyAssignment(edits: Edits, program: Program, info: ClassInfo): string[] | undefined {
  const { name, fields, methods } = info;
  const isAbstract = methods.some(({ declaration }) => declaration.special === 'pure');
  if (isAbstract || !fields.every((field) => isAssignable(program, field))) return undefined;
  addInclude(edits, program, info.scope.file, 'utility');
  return [
    `${name}& operator=(${name} other) {`,
    ...fields.map((field) => `\tstd::swap(${field.name}, other.${field.name});`),
    '\treturn *this;',
    '}',
  ];
}

function canGainCopies(program: Program, info: ClassInfo): boolean {
  const moves = specialMemberOf(program, info, 'move-constructor') ?? specialMemberOf(program, info, 'move-assignment');
  const copier = specialMemberOf(program, info, 'copy-constructor')?.declaration;
  const isPlainClass =
    !holdsDirective(info.declaration) && info.declaration.bases.length === 0 && !info.overlaps && !info.members.has('other');
  return isPlainClass && !moves && !copier?.special && !copier?.isExplicit;
}

/** The members to add, with a written copy constructor mended in place. Nothing where some member cannot be duplicated. */
export function deepCopies(edits: Edits, context: Context, info: ClassInfo): string[] | undefined {
  const { program, engine } = context;
  const facts = engine.classFactsOf(info);
  const owns = ({ release, handedOn, allocations, elementRelease, elementAllocations }: MemberFacts): boolean =>
    Boolean(release ?? elementRelease) || handedOn || allocations.length + elementAllocations.length > 0;
  const owned = facts.members.filter((member) => owns(member) || structureBehind(context, member.field)).map(({ field }) => field);
  const [copier, assigner] = [specialMemberOf(program, info, 'copy-constructor'), specialMemberOf(program, info, 'copy-assignment')];
  const assignsBadly = assigner && assigner.declaration.special !== 'delete' && facts.copying.assign !== 'safe';
  if (!facts.complete || !canGainCopies(program, info) || assignsBadly) return undefined;
  if (copier && facts.copying.construct !== 'safe') mendCopyConstructor(edits, context, copier, owned);
  return allOf([copier ? [] : copyConstructor(edits, context, info, owned), assigner ? [] : copyAssignment(edits, program, info)])?.flat();
}
