/** Whether the workspace treats a class as a value, which decides what may be added to it or taken from it. */
import { isSameField } from '../../flow/uses/table';
import { assignedPlace, isOpenEnded, receivingType, type Use } from '../../flow/uses/use';
import { allFieldsOf, constructorsOf, isAggregate, lineageOf, specialMemberOf } from '../../program/classes';
import { cached } from '../../program/memo';
import { ownType } from '../../program/names';
import { isHeader, type Program } from '../../program/program';
import type { ClassInfo, Entity, FieldInfo, FunctionInfo, SymbolTable } from '../../program/symbols';
import { UNKNOWN, withoutReference, type Type } from '../../program/types';
import { callOf, expressionsIn, isOwnMember, siteOf, typeOf, useOf, type Site } from '../../rules/advice/site';
import { mentionsOf, type Mention } from '../../rules/owners/mentions';
import { alwaysReaches } from '../../rules/owners/tenure';
import type { Context } from '../../rules/rule';
import type { Declaration, ParsedFile, Span, Variable } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { functionsIn, sitesIn } from './references';

/** Whether an object of the type is, or has in it, an object of the class. */
function embeds(program: Program, type: Type, info: ClassInfo, seen = new Set<ClassInfo>()): boolean {
  const inner = (part: Type): boolean => embeds(program, part, info, seen);
  switch (type.kind) {
    case 'class':
      if (program.names.inherits(type.info, info) || type.args.some(inner)) return true;
      if (seen.has(type.info)) return false;
      seen.add(type.info);
      return allFieldsOf(program, type.info).some((field) => inner(program.fieldType(field)));
    case 'unknown':
      return type.args?.some(inner) ?? false;
    case 'array':
      return inner(type.of);
    case 'container':
      return inner(type.element);
    case 'pair':
      return inner(type.first) || inner(type.second);
    default:
      return false;
  }
}

interface Surroundings {
  files: ParsedFile[];
  sites: Site[];
}

function typeNamedBy(program: Program, entity: Entity): Type {
  return entity.kind === 'class'
    ? ownType(entity)
    : entity.kind === 'alias'
      ? program.names.typeOf(entity.declaration.type, entity.scope)
      : UNKNOWN;
}

/** The places where the class's name stands for an object of it, and not for a pointer, a reference or a scope. */
function objectMentions(name: string, span: Span): Mention[] {
  return mentionsOf(name, span).filter(({ previous, next }) => !/^(\*|&|::)$/.test(next) && previous !== 'new' && previous !== 'class');
}

function hidesObjectsOf(file: ParsedFile, name: string, info: ClassInfo): boolean {
  const unread = [...file.inactive, ...file.declarations.filter(({ kind }) => kind === 'unreadable')];
  return unread.some((region) => objectMentions(name, region).some((mention) => !encloses(info.declaration, mention)));
}

/** The files that name the class, a class that embeds it, or an alias of either. */
function surroundingsOf(context: Context, info: ClassInfo): Surroundings | undefined {
  const { program } = context;
  const files = new Set<ParsedFile>();
  const names = new Map([[info.name, info.scope.file]]);
  for (const [name, home] of names) {
    const users = program.filesUsing(name, home);
    if (!users || users.some((file) => hidesObjectsOf(file, name, info))) return undefined;
    for (const file of users.filter((user) => !files.has(user))) {
      files.add(file);
      for (const [other, entries] of program.symbolsOf(file).entries) {
        if (!names.has(other) && entries.some(({ entity }) => embeds(program, typeNamedBy(program, entity), info))) names.set(other, file);
      }
    }
  }
  const namesClass = (fn: FunctionInfo): boolean => [...names.keys()].some((name) => objectMentions(name, fn.declaration).length > 0);
  const sites = sitesIn(context, [...files], (fn) => siteOf(context, fn) !== undefined || namesClass(fn));
  return sites && { files: [...files], sites };
}

function declaredTypes(context: Context, { files, sites }: Surroundings): Type[] {
  const { program } = context;
  return [
    ...sites.flatMap(({ bound }) => [...bound.locals, ...bound.typed.values()].map(({ type }) => withoutReference(type))),
    ...files.flatMap((file) => [
      ...program.symbolsOf(file).classes.flatMap(({ fields }) => fields.map((field) => program.fieldType(field))),
      ...[...program.symbolsOf(file).entries.values()]
        .flat()
        .flatMap(({ entity }) => (entity.kind === 'global' ? [program.names.typeOf(entity.variable.type, entity.scope)] : [])),
    ]),
  ];
}

function isCopiedBy(site: Site, use: Use, allowsElision: boolean): boolean {
  const to = receivingType(use);
  if (!to) {
    const call = use.kind === 'unknown' ? callOf(site, use.root) : undefined;
    const isReceiver = call?.kind === 'function' && call.receiver?.object === use.outer;
    return use.kind === 'assigned' || (isOpenEnded(use) && use.kind !== 'called' && use.kind !== 'stepped' && !isReceiver);
  }
  if (to.kind === 'reference' || to.kind === 'pointer') return false;
  const isStored = assignedPlace(use) !== undefined || (use.kind === 'passed' && use.call?.kind === 'container');
  return !allowsElision || isStored || to.kind !== 'class' || site.bound.typed.get(use.node)?.category !== 'value';
}

/** The initialisers of globals and members are not bound, so their text decides. */
function copiesAmong(declarations: readonly Declaration[], name: string): boolean {
  return declarations.some((declaration) => {
    if (declaration.kind === 'namespace') return copiesAmong(declaration.declarations, name);
    if (declaration.kind === 'class') return copiesAmong(declaration.definition?.members.map((member) => member.declaration) ?? [], name);
    const isAssigned = ({ type, initializer }: Variable): boolean => initializer?.style === 'equals' && type.kind !== 'pointer';
    return declaration.kind === 'variables' && declaration.variables.some(isAssigned) && objectMentions(name, declaration).length > 0;
  });
}

/** Whether an object of the class may be copied or moved anywhere. True where that cannot be told. */
export function mayBeCopied(context: Context, info: ClassInfo): boolean {
  return copiedClasses(context)(info);
}

/** `mayBeCopied`, but for the copies that C++17 never makes. Others may build a header to an older standard. */
export function needsCopy(context: Context, info: ClassInfo): boolean {
  const { path } = info.declaration.file;
  return mayBeCopied(context, info) && (isHeader(path) || context.program.host.standardFor(path) < 17 || findCopy(context, info, true));
}

const copiedClasses = cached((context: Context) =>
  context.program.dependencies.memoize((info: ClassInfo) => findCopy(context, info, false)),
);

function findCopy(context: Context, info: ClassInfo, allowsElision: boolean): boolean {
  const { program } = context;
  const around = surroundingsOf(context, info);
  if (!around) return true;
  const holds = (type: Type): boolean => embeds(program, type, info);
  const isStoredByTemplate = (type: Type): boolean =>
    type.kind === 'class' ? type.args.some(holds) : type.kind !== 'array' && holds(type);
  if (declaredTypes(context, around).some(isStoredByTemplate)) return true;
  // A caller out of view would have to copy the argument.
  if (around.files.some((file) => functionsIn(context, file).some((fn) => program.signatureOf(fn).parameters.some(holds)))) return true;
  if (around.files.some((file) => copiesAmong(file.declarations, info.name))) return true;
  return around.sites.some(
    (site) =>
      site.bound.locals.some((local) => holds(local.type) && !site.uses.declarationOf(local)) ||
      [...site.bound.lambdas.values()].some(({ captures }) =>
        captures.some(({ local, byReference }) => !byReference && holds(withoutReference(local.type))),
      ) ||
      [...site.bound.mentioned.values()].flat().some((local) => holds(withoutReference(local.type))) ||
      site.uses.all.some((use) => holds(typeOf(site, use.node)) && isCopiedBy(site, use, allowsElision)),
  );
}

/** Whether code may rely on the class being a plain struct: fills it from a list, treats it as bytes, or makes it at compile time. */
export function mayBePlainData(context: Context, info: ClassInfo): boolean {
  const { program } = context;
  const around = surroundingsOf(context, info);
  if (!around) return true;
  const asBytes = new RegExp(
    `\\b(offsetof|sizeof|is_\\w+)\\s*[(<]\\s*(struct\\s+)?${info.name}\\s*[,)>]|\\bconstexpr\\b[^;{(]*\\b${info.name}\\b`,
  );
  if (around.files.some(({ source }) => asBytes.test(source.text))) return true;
  if (
    around.files.some((file) =>
      program.symbolsOf(file).classes.some((other) => other.overlaps && embeds(program, { kind: 'class', info: other, args: [] }, info)),
    )
  ) {
    return true;
  }
  const isFillable = (type: Type): boolean =>
    (type.kind === 'class' ? isAggregate(type.info) : type.kind !== 'pointer') && embeds(program, type, info);
  if (!isAggregate(info) || lineageOf(program, info).some((part) => part.methods.some(({ declaration }) => declaration.isVirtual))) {
    return false;
  }
  const outsideBodies = around.files.some((file) =>
    [
      ...[...program.symbolsOf(file).entries.values()].flat().flatMap(({ entity }) => (entity.kind === 'global' ? [entity] : [])),
      ...program.symbolsOf(file).classes.flatMap(({ fields, scope }) => fields.map(({ variable }) => ({ variable, scope }))),
    ].some(({ variable, scope }) => variable.initializer && isFillable(program.names.typeOf(variable.type, scope))),
  );
  return (
    outsideBodies ||
    around.sites.some(
      (site) =>
        site.bound.locals.some(
          ({ type, variable }) =>
            isFillable(type) &&
            variable?.initializer?.style === 'arguments' &&
            variable.initializer.args.braced &&
            variable.initializer.args.items.length > 0,
        ) ||
        [...site.bound.initialized].some(
          ([{ args }, target]) => args.braced && isFillable('field' in target ? program.fieldType(target.field) : target.type),
        ) ||
        expressionsIn(site).some((expression) => {
          const { type, call } = site.bound.typed.get(expression) ?? {};
          if (expression.kind === 'new') return type?.kind === 'pointer' && isFillable(type.to) && (expression.args?.items.length ?? 0) > 0;
          if (call?.kind === 'construct' || call?.kind === 'make') {
            return call.args.length > 0 && isFillable(call.kind === 'make' ? call.type.to : call.type);
          }
          const use = useOf(site, expression);
          if (expression.kind !== 'list' || expression.items.length === 0 || (use.kind === 'derived' && use.by.kind === 'list'))
            return false;
          return [receivingType(use)].some((to) => !to || isFillable(withoutReference(to)));
        }),
    )
  );
}

/** The line that keeps the default constructor when a fix declares the class's first one; nothing where a declared constructor would break it. */
export function keptDefaultConstructor(context: Context, info: ClassInfo): string[] | undefined {
  if (constructorsOf(info).length > 0) return [];
  return isAggregate(info) && mayBePlainData(context, info) ? undefined : [`${info.name}() = default;`];
}

function isWritten(program: Program, info: ClassInfo, member: 'copy-constructor' | 'copy-assignment'): boolean {
  const declared = specialMemberOf(program, info, member);
  return declared !== undefined && program.definitionOf(declared)?.declaration.special !== 'default';
}

/** Whether the compiler may still write a copy that goes member by member. */
export function hasImplicitCopy(program: Program, info: ClassInfo): boolean {
  const declares = (part: ClassInfo): boolean =>
    isWritten(program, part, 'copy-constructor') && isWritten(program, part, 'copy-assignment');
  const forbids = (part: ClassInfo): boolean =>
    declares(part) &&
    [specialMemberOf(program, part, 'copy-constructor')].some((fn) => fn?.access === 'private' || fn?.declaration.special === 'delete');
  const isMoveOnly = (type: Type): boolean =>
    (type.kind === 'smart' && type.family === 'unique') || (type.kind === 'class' && forbids(type.info));
  const hasNoCopyBase = program.names
    .basesOf(info)
    .some(({ type }) => type.kind === 'unknown' && /noncopyable$|^QObject$/.test(type.name ?? ''));
  return (
    !declares(info) &&
    !hasNoCopyBase &&
    !lineageOf(program, info).some(forbids) &&
    !info.fields.some((field) => isMoveOnly(program.fieldType(field)))
  );
}

/** Whether an object of the class may be a global or a static, whose memory starts as zero and may be used before its constructor runs. */
export function mayBeStatic(context: Context, info: ClassInfo): boolean {
  const { program } = context;
  const isOne = (entity: Entity): boolean =>
    entity.kind === 'global' && embeds(program, program.names.typeOf(entity.variable.type, entity.scope), info);
  const entitiesIn = ({ entries, classes }: SymbolTable): Entity[] => [
    ...[...entries.values()].flat().map(({ entity }) => entity),
    ...classes.flatMap(({ members }) => [...members.values()].flat()),
  ];
  return surroundingsOf(context, info)?.files.some((file) => entitiesIn(program.symbolsOf(file)).some(isOne)) ?? true;
}

/** Whether every constructor gives the member a value. */
export function isSetByConstructors(context: Context, field: FieldInfo): boolean {
  const constructors = constructorsOf(field.owner).filter(({ declaration }) => declaration.special !== 'delete');
  const sets = (constructor: FunctionInfo): boolean => {
    const site = siteOf(context, constructor);
    if (!site) return constructor.access === 'private' && !context.program.definitionOf(constructor);
    const initialises = [...site.bound.initialized.values()].some((target) =>
      'field' in target ? isSameField(target.field, field) : target.type.kind === 'class' && target.type.info === field.owner,
    );
    return (
      initialises ||
      alwaysReaches(
        site,
        site.uses.ofField(field).filter(({ kind, node }) => kind === 'assigned' && isOwnMember(node)),
      )
    );
  };
  return field.variable.initializer !== undefined || (constructors.length > 0 && constructors.every(sets));
}

/** Whether code that ran before a global's constructor may have filled the member, which that constructor leaves alone. */
export function mayBeFilledEarly(context: Context, field: FieldInfo): boolean {
  const isWrittenOut = constructorsOf(field.owner).some(({ declaration }) => !declaration.special);
  return isWrittenOut && !isSetByConstructors(context, field) && mayBeStatic(context, field.owner);
}

/** `mayBeCopied`, but false where that cannot be told. */
export function isSeenCopied(context: Context, info: ClassInfo): boolean {
  return surroundingsOf(context, info) !== undefined && mayBeCopied(context, info);
}
