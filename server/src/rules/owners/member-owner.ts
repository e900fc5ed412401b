/** Decides whether a pointer member is the sole owner of all that it ever points to. */
import { initialValues, isBareNull } from '../../flow/uses/roles';
import { isSameField } from '../../flow/uses/table';
import { destructorOf, roleOf, specialMemberOf } from '../../program/classes';
import { isHeader, type Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Expression, MemberInitializer } from '../../syntax/tree';
import { allOf, isMentionedUnread, isOwnMember, ownableSiteOf, type Site } from '../advice/site';
import type { Context } from '../rule';
import { isNamedByMacro, macrosFit } from './mentions';
import { sourceOf, targetOf, type OwnedType, type Source } from './sources';
import { mayHold, mayKeep, readsStaleValue, traceTenures, wholeRunOf, type Tenure, type Tenures } from './tenure';
import { accessesFit, classify, usesOfKind, type OwnerUse } from './uses';

/** What one function does with the member. */
export interface MemberPart {
  site: Site;
  uses: OwnerUse[];
  tenures: Tenures;
  initializer?: { syntax: MemberInitializer; source?: Source };
}

export interface MemberOwner {
  field: FieldInfo;
  parts: MemberPart[];
  sources: Source[];
  uses: OwnerUse[];
  target: OwnedType;
  /** The destructor frees it on every path. */
  isReleased: boolean;
  /** A method may store into it while it holds an object, which the `unique_ptr` will then free. */
  overwrites: boolean;
}

function isWithin(inner: ClassInfo | undefined, outer: ClassInfo): boolean {
  return inner !== undefined && `${inner.scope.path}::`.startsWith(`${outer.scope.path}::`);
}

/** Whether the function may name the member. */
export function hasAccess(program: Program, fn: FunctionInfo, { access, owner }: FieldInfo): boolean {
  return access !== 'private' || owner.hasFriends || isWithin(program.ownerOf(fn), owner);
}

/** The bodies of the class's methods; nothing when one is out of view. A copy operation that is private and never defined has none. */
export function methodBodies(program: Program, info: ClassInfo): FunctionInfo[] | undefined {
  const copies = [specialMemberOf(program, info, 'copy-constructor'), specialMemberOf(program, info, 'copy-assignment')];
  return allOf(
    info.methods.flatMap((method) => {
      const definition = program.definitionOf(method);
      if (definition) return definition.declaration.body ? [definition] : [];
      return method.declaration.special || (method.access !== 'public' && copies.includes(method)) ? [] : [undefined];
    }),
  );
}

/** Whether no other project can name the member: it is private, or its class is defined in a source file. */
export function isChangeable({ access, owner, variable }: FieldInfo): boolean {
  const isClosed = access === 'private' || !isHeader(variable.file.path);
  return isClosed && !owner.isPartial && !owner.overlaps && !variable.inMacro && !variable.nameSpan.inMacro;
}

export function fieldUses(site: Site, field: FieldInfo): Expression[] {
  return site.uses.ofField(field).map(({ node }) => node);
}

/** The functions among these that name the field. */
export function sitesNaming(context: Context, functions: readonly FunctionInfo[], field: FieldInfo): Site[] | undefined {
  const naming = functions.filter((fn) => context.program.bodyOf(fn)?.words().has(field.name));
  const sites = allOf(naming.map((fn) => ownableSiteOf(context, fn)));
  const isHidden = (site: Site): boolean => isNamedByMacro(site, field.name) || isMentionedUnread(site, field.name);
  return sites?.some(isHidden) ? undefined : sites;
}

function partOf(site: Site, field: FieldInfo): MemberPart | undefined {
  const { program, bound } = site;
  const uses = allOf(fieldUses(site, field).map((node) => classify(site, node)));
  const changes = uses?.filter(({ kind }) => kind === 'delete' || kind === 'assign') ?? [];
  const isOwn = bound.owner?.scope.path === field.owner.scope.path && !bound.fn.declaration.isConst;
  if (!uses || changes.some(({ node }) => !isOwn || !isOwnMember(node)) || !macrosFit(field.name, uses)) return undefined;
  const syntax = [...bound.initialized].find(([, target]) => 'field' in target && isSameField(target.field, field))?.[0];
  const value = syntax?.args.items[0];
  const source = value && sourceOf(site, value);
  if ((value && !source) || syntax?.inMacro) return undefined;
  const delegates = [...bound.initialized.values()].some(
    (target) => 'type' in target && target.type.kind === 'class' && target.type.info === field.owner,
  );
  const isFirst = roleOf(program, bound.fn) === 'constructor' && !delegates;
  const startsFull = syntax ? source !== undefined && source.kind !== 'null' : !initialValues(field.variable).every(isBareNull);
  const initial: Tenure[] = !isFirst ? ['empty', 'held'] : [startsFull ? 'held' : 'empty'];
  const tenures = traceTenures(
    wholeRunOf(site),
    uses.filter(({ node }) => isOwnMember(node)),
    initial,
  );
  return readsStaleValue(tenures) ? undefined : { site, uses, tenures, initializer: syntax && { syntax, source } };
}

/** A chain of `unique_ptr`s is destroyed by recursion, and its links are rarely all owners. */
export function isLinked(program: Program, pointee: Type, owner: ClassInfo): boolean {
  return (
    pointee.kind === 'class' &&
    ((program.names.inherits(owner, pointee.info) && pointee.info.fields.length > 0) ||
      pointee.info.fields.some((field) => {
        const type = program.fieldType(field);
        return type.kind === 'pointer' && type.to.kind === 'class' && type.to.info.scope.path === pointee.info.scope.path;
      }))
  );
}

function isReleasedIn(context: Context, parts: readonly MemberPart[], field: FieldInfo): boolean {
  const part = parts.find(({ site }) => roleOf(context.program, site.bound.fn) === 'destructor' && site.bound.owner === field.owner);
  if (part && part.uses.some(({ kind }) => kind === 'delete')) return !mayHold(part.tenures.atExit);
  const frees = destructorOf(field.owner) && parts.some(({ uses }) => uses.some(({ kind }) => kind === 'delete'));
  return frees === true && context.engine.classFactsOf(field.owner).members.some((facts) => facts.field === field && facts.release?.always);
}

/** `functions` are all that may name the member. */
export function memberOwnerOf(context: Context, field: FieldInfo, functions: readonly FunctionInfo[]): MemberOwner | undefined {
  const { program } = context;
  const type = program.fieldType(field);
  if (
    type.kind !== 'pointer' ||
    !isChangeable(field) ||
    !initialValues(field.variable).every((value) => isBareNull(value) || value.kind === 'new')
  )
    return undefined;
  const parts = allOf(sitesNaming(context, functions, field)?.map((site) => partOf(site, field)) ?? [undefined]);
  const uses = parts?.flatMap((part) => part.uses) ?? [];
  const site = (uses.find(({ kind }) => kind === 'delete') ?? parts?.[0])?.site;
  if (!parts || !site) return undefined;
  const defaults = initialValues(field.variable).flatMap((value) => sourceOf(site, value) ?? []);
  const sources = [
    ...parts.flatMap(({ initializer }) => initializer?.source ?? []),
    ...usesOfKind(uses, 'assign').map(({ source }) => source),
    ...defaults,
  ];
  const target = targetOf(site, type, sources, usesOfKind(uses, 'delete'));
  if (!target || !accessesFit(uses, target.isArray) || isLinked(program, target.pointee, field.owner)) return undefined;
  if (uses.some((use) => use.kind === 'read' && use.fate === 'adopted')) return undefined;
  const overwrites = parts.some((part) => usesOfKind(part.uses, 'assign').some((use) => mayHold(part.tenures.before.get(use))));
  const isReleased = isReleasedIn(context, parts, field);
  // Freeing where the code did not is only right when nobody else can have taken the object over.
  const isShared =
    uses.some((use) => mayKeep(use) || (use.kind === 'read' && use.fate === 'aliased')) || sources.some(({ kind }) => kind === 'presumed');
  if ((overwrites || !isReleased) && (isShared || sources.some(({ kind }) => kind === 'local'))) return undefined;
  return { field, parts, sources, uses, target, isReleased, overwrites };
}
