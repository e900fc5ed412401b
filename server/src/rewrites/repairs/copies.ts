/** Stops two objects from sharing the pointer that each frees. */
import type { MemberFacts } from '../../engine/facts';
import { constructorsOf, holdsPointers, roleOf, specialMemberOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo } from '../../program/symbols';
import { describeType, type Type } from '../../program/types';
import { overlaps } from '../../rules/advice/advising';
import { allocatedTypeText } from '../../rules/advice/makeable';
import { callOf, fieldOf, siteOf, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { withoutCasts } from '../../syntax/walk';
import { keptDefaultConstructor, needsCopy } from '../code/class-uses';
import { isMutable } from '../code/constness';
import { memberSize } from '../code/member-size';
import { callersOf, referencesToField, type Callers } from '../code/references';
import { freshKindOf } from '../code/releases';
import { faultOf } from '../code/site';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { addInclude } from '../text/includes';
import { holdsDirective } from '../text/layout';
import { addPublicMembers } from '../text/members';

/** The declarations that forbid whichever copy operations the class leaves to the compiler. */
export function deletedCopies(program: Program, info: ClassInfo): string[] {
  const { name } = info;
  return [
    ...(specialMemberOf(program, info, 'copy-constructor') ? [] : [`${name}(const ${name}&) = delete;`]),
    ...(specialMemberOf(program, info, 'copy-assignment') ? [] : [`${name}& operator=(const ${name}&) = delete;`]),
  ];
}

function forbidCopies(context: Context, info: ClassInfo): Fix[] {
  const lines = deletedCopies(context.program, info);
  const kept = lines.length > 0 && !needsCopy(context, info) ? keptDefaultConstructor(context, info) : undefined;
  if (!kept) return [];
  const edits = new Edits();
  addPublicMembers(edits, info, [...kept, ...lines]);
  return edits.toFixes(`Forbid copying '${info.name}'`, 'review');
}

function isPlainValue(program: Program, type: Type): boolean {
  return (
    type.kind === 'scalar' ||
    (type.kind === 'container' && isPlainValue(program, type.element)) ||
    (type.kind === 'class' &&
      !holdsPointers(program, type) &&
      type.info.methods.every(({ name }) => name !== 'operator=' && !name.startsWith('~')) &&
      type.info.declaration.bases.length === 0 &&
      type.info.fields.every((field) => isPlainValue(program, program.fieldType(field))))
  );
}

/** An expression that duplicates what `source` + the member owns, where every value that the member is given is made in one way. */
function duplicateOf(edits: Edits, context: Context, field: FieldInfo, source: string): { value: string; fill?: string } | undefined {
  const { program } = context;
  const references = referencesToField(context, field);
  const pointer = program.fieldType(field);
  if (!references || pointer.kind !== 'pointer') return undefined;
  const values = [
    ...references.initializers.flatMap(({ site, initializer }) => initializer.args.items.map((value) => ({ site, value }))),
    ...references.uses.flatMap(({ site, expression }) =>
      [useOf(site, expression)].flatMap((use) => (use.kind === 'assigned' ? [{ site, value: use.by.value }] : [])),
    ),
  ].filter(({ site, value }) => freshKindOf(site, value) !== 'null' && fieldOf(site, value) !== field);
  const from = source + field.name;
  const ways = values.map(({ site, value }) => {
    const made = withoutCasts(value);
    const call = callOf(site, made);
    if (call?.kind === 'external' && call.name === 'strdup' && site.file === field.owner.scope.file) return { value: `strdup(${from})` };
    const type =
      (made.kind === 'new' && site.file === field.owner.scope.file) || pointer.to.kind === 'scalar'
        ? made.kind === 'new' && allocatedTypeText(made)
        : undefined;
    const result = typeOf(site, made);
    if (!type || made.kind !== 'new' || describeType(result) !== describeType(pointer) || pointer.toConst) return undefined;
    // A template's element must be copyable only where the copy is used.
    if (!isPlainValue(program, pointer.to) && !(pointer.to.kind === 'unknown' && pointer.to.isParameter)) return undefined;
    if (!made.isArray) return { value: `new ${type}(*${from})` };
    const size = made.size && roleOf(program, site.bound.fn) === 'constructor' ? memberSize(site, made.size, source) : undefined;
    return size && { value: `new ${type}[${size}]`, fill: `if (${from}) std::copy_n(${from}, ${size}, ${field.name});` };
  });
  const [way] = ways;
  if (!way || !ways.every((other) => other && other.value === way.value)) return undefined;
  if (way.fill) addInclude(edits, program, field.owner.scope.file, 'algorithm');
  return { ...way, value: `${from} ? ${way.value} : nullptr` };
}

/** Writes the copy operations that the class lacks, and mends a written copy constructor. */
function copyDeeply(context: Context, info: ClassInfo, shared: FieldInfo): Fix[] {
  const { program, engine } = context;
  const {
    name,
    fields,
    scope: { file },
  } = info;
  const edits = new Edits();
  const facts = engine.classFactsOf(info);
  const isOwned = (member: MemberFacts): boolean => member.release !== undefined || member.handedOn;
  const owned = facts.members.filter(isOwned).map(({ field }) => field);
  if (
    !facts.complete ||
    holdsDirective(info.declaration) ||
    info.declaration.bases.length > 0 ||
    info.overlaps ||
    facts.members.some((member) => member.elementRelease)
  ) {
    return [];
  }
  const [copier, assigner] = [specialMemberOf(program, info, 'copy-constructor'), specialMemberOf(program, info, 'copy-assignment')];
  if (
    specialMemberOf(program, info, 'move-constructor') ||
    specialMemberOf(program, info, 'move-assignment') ||
    copier?.declaration.special
  ) {
    return [];
  }
  if (
    (assigner && assigner.declaration.special !== 'delete' && facts.copying.assign !== 'safe') ||
    fields.some((field) => field.name === 'other')
  ) {
    return [];
  }
  const lines: string[] = [];
  if (!copier) {
    const copies = new Map(owned.map((field) => [field, duplicateOf(edits, context, field, 'other.')]));
    const isCopyable = (field: FieldInfo): boolean =>
      copies.has(field) ? copies.get(field) !== undefined : isPlainValue(program, program.fieldType(field));
    if (constructorsOf(info).length === 0 || !owned.includes(shared) || !fields.every(isCopyable)) return [];
    const fills = [...copies.values()].flatMap((copy) => copy?.fill ?? []);
    const initializers = fields.map((field) => `${field.name}(${copies.get(field)?.value ?? `other.${field.name}`})`).join(', ');
    lines.push(
      `${name}(const ${name}& other)`,
      `\t: ${initializers} {${fills.length > 0 ? '' : '}'}`,
      ...(fills.length > 0 ? [...fills.map((fill) => `\t${fill}`), '}'] : []),
    );
  } else if (facts.copying.construct !== 'safe') {
    const site = siteOf(context, copier);
    const source = site?.bound.parameters[0]?.name;
    const [value] =
      [...(site?.bound.initialized ?? [])].find(([, target]) => 'field' in target && target.field === shared)?.[0].args.items ?? [];
    const copy =
      source && value && fieldOf(site, value) === shared && owned.length === 1
        ? duplicateOf(edits, context, shared, `${source}.`)
        : undefined;
    if (!copy || !value || copy.fill) return [];
    edits.replace(value, copy.value);
  }
  if (!assigner) {
    const isSwappable = (field: FieldInfo): boolean =>
      !('isConst' in field.variable.type && field.variable.type.isConst) &&
      !field.variable.isBitField &&
      (program.fieldType(field).kind === 'pointer' || isPlainValue(program, program.fieldType(field)));
    if (
      !fields.every(isSwappable) ||
      info.methods.some(({ declaration }) => declaration.special === 'pure') ||
      copier?.declaration.isExplicit
    ) {
      return [];
    }
    addInclude(edits, program, file, 'utility');
    lines.push(
      `${name}& operator=(${name} other) {`,
      ...fields.map((field) => `\tstd::swap(${field.name}, other.${field.name});`),
      '\treturn *this;',
      '}',
    );
  }
  if (lines.length > 0) addPublicMembers(edits, info, lines);
  return edits.toFixes(`Give each copy of '${name}' its own '${shared.name}'`, 'review');
}

/** Whether a reference can stand for the parameter: nothing where it cannot, or else whether that may be `const`. */
function referenceFor(callee: Site, index: number, callers: Callers): { isConst: boolean } | undefined {
  const parameter = callee.bound.parameters[index];
  const uses = parameter ? callee.uses.ofLocal(parameter) : [];
  if (!parameter?.variable || parameter.variable.initializer || !uses.every(({ kind }) => kind === 'dot' || kind === 'index'))
    return undefined;
  const isConst = uses.every((use) => {
    const method = use.kind === 'dot' ? callOf(callee, use.call) : undefined;
    return method?.kind === 'function' && method.fn.declaration.isConst;
  });
  const wasConst = 'isConst' in parameter.variable.type && parameter.variable.type.isConst;
  const binds = callers.calls.every(({ site, call }) => [call.args.items[index]].every((item) => item && isMutable(site, item)));
  return isConst || wasConst || binds ? { isConst } : undefined;
}

/** The copy is an argument: the function can take a reference instead. */
function passByReference(site: Site, finding: Finding, info: ClassInfo): Fix[] {
  const use = site.uses.all
    .filter((each) => each.kind === 'passed')
    .find(({ node, to }) => to?.kind === 'class' && to.info.scope.path === info.scope.path && overlaps(finding.span, node));
  const callee = use?.call?.kind === 'function' && !use.call.isVirtual ? siteOf(site, use.call.fn) : undefined;
  const callers = callee && callersOf(site, callee.bound.fn);
  const reference = use && callers && referenceFor(callee, use.index, callers);
  if (!reference) return [];
  const edits = new Edits();
  for (const { declaration } of callers.declarations) {
    const variable = declaration.parameters[use.index];
    if (variable?.type.kind !== 'named' || /^\s*const\b/.test(variable.file.text.slice(variable.type.end, variable.end))) return [];
    edits.wrap(variable.type, reference.isConst && !variable.type.isConst ? 'const ' : '', '&');
  }
  return edits.toFixes(`Pass '${callee.bound.parameters[use.index]?.name}' by reference`, 'review');
}

export function deleteCopies(finding: Finding, context: Context): Fix[] {
  const { cause } = finding;
  if (cause.kind === 'copyable-owner') return forbidCopies(context, cause.owner);
  const fault = faultOf(finding, 'shallow-copy');
  const site = fault && siteOf(context, fault.fn);
  if (!fault) return [];
  return [...copyDeeply(context, fault.owner, fault.field), ...(site ? passByReference(site, finding, fault.owner) : [])];
}
