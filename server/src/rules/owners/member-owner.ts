/** Decides whether a pointer member is the sole owner of all that it ever points to. */
import { fieldKeeper, type Evidence } from '../../contracts/contract';
import { destinyOfKeeper } from '../../contracts/destiny';
import { initialValues, isBareNull } from '../../flow/uses/roles';
import { isSameField } from '../../flow/uses/table';
import { mayWrite } from '../../flow/uses/use';
import { destructorOf, roleOf, specialMemberOf } from '../../program/classes';
import { isHeader, type Program } from '../../program/program';
import { append, type ClassInfo, type FieldInfo, type FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Expression, MemberInitializer } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';
import { allOf, expressionsIn, fieldOf, isMentionedUnread, isOwnMember, localOf, ownableSiteOf, typeOf, type Site } from '../advice/site';
import type { Context } from '../rule';
import { localOwnerOf } from './local-owner';
import { isNamedByMacro, macrosFit } from './mentions';
import { sourceOf, targetOf, type OwnedSource, type OwnedType } from './sources';
import { mayHold, readsStaleValue, traceTenures, wholeRunOf, type Tenure, type Tenures } from './tenure';
import { accessesFit, classify, usesOfKind, type OwnerUse } from './uses';

/** What one function does with the member. */
export interface MemberPart {
  site: Site;
  uses: OwnerUse[];
  tenures: Tenures;
  initializer?: { syntax: MemberInitializer; source?: OwnedSource };
}

export interface MemberOwner {
  field: FieldInfo;
  parts: MemberPart[];
  sources: OwnedSource[];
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

/** `delete` takes a member of a const object, and `reset()` does not. */
function canEmpty(site: Site, node: Expression): boolean {
  if (isOwnMember(node) || node.kind !== 'member') return !site.bound.fn.declaration.isConst;
  const object = typeOf(site, node.object);
  const isConstSmart = (): boolean =>
    /\bconst\b/.test(textOf((fieldOf(site, node.object) ?? localOf(site, node.object))?.variable?.type ?? node));
  return node.arrow && (object.kind === 'pointer' ? !object.toConst : object.kind === 'smart' && !isConstSmart());
}

function startsWith(site: Site, field: FieldInfo, initializer: MemberPart['initializer']): Tenure[] {
  const { program, bound } = site;
  const delegates = [...bound.initialized.values()].some(
    (target) => 'type' in target && target.type.kind === 'class' && target.type.info === field.owner,
  );
  if (roleOf(program, bound.fn) !== 'constructor' || bound.owner?.scope.path !== field.owner.scope.path || delegates)
    return ['empty', 'held'];
  const isFull = initializer
    ? initializer.source !== undefined && initializer.source.kind !== 'null'
    : !initialValues(field.variable).every(isBareNull);
  return [isFull ? 'held' : 'empty'];
}

/** Each object's member is a variable of its own. Objects are told apart by their spelling, so one whose pointer changes is not followed. */
function traceEachObject(site: Site, uses: readonly OwnerUse[], initial: readonly Tenure[]): Tenures | undefined {
  const byObject = new Map<string, OwnerUse[]>([['', []]]);
  for (const use of uses) append(byObject, isOwnMember(use.node) ? '' : textOf(use.node), use);
  const traced = [...byObject].map(([object, some]) => traceTenures(wholeRunOf(site), some, object === '' ? initial : ['empty', 'held']));
  const isRepointed = ({ node }: OwnerUse): boolean =>
    expressionsIn(site, node).some((part) => [localOf(site, part)].some((local) => local && site.uses.ofLocal(local).some(mayWrite)));
  const [own] = traced;
  if (!own || uses.some((use) => (use.kind === 'delete' || use.kind === 'assign') && isRepointed(use))) return undefined;
  return { ...own, before: new Map(traced.flatMap(({ before }) => [...before])) };
}

function partOf(site: Site, field: FieldInfo): MemberPart | undefined {
  const uses = allOf(fieldUses(site, field).map((node) => classify(site, node)));
  if (!uses || uses.some(({ kind, node }) => kind === 'delete' && !canEmpty(site, node)) || !macrosFit(field.name, uses)) return undefined;
  const syntax = [...site.bound.initialized].find(([, target]) => 'field' in target && isSameField(target.field, field))?.[0];
  const value = syntax?.args.items[0];
  const source = value && sourceOf(site, value);
  if ((value && !source) || syntax?.inMacro) return undefined;
  const initializer = syntax && { syntax, source };
  const tenures = traceEachObject(site, uses, startsWith(site, field, initializer));
  return tenures && !readsStaleValue(tenures) ? { site, uses, tenures, initializer } : undefined;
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
  if (part && part.uses.some(({ kind, node }) => kind === 'delete' && isOwnMember(node))) return !mayHold(part.tenures.atExit);
  const frees = destructorOf(field.owner) && parts.some(({ uses }) => uses.some(({ kind }) => kind === 'delete'));
  return frees === true && context.engine.classFactsOf(field.owner).members.some((facts) => facts.field === field && facts.release?.always);
}

/** Whether other code may free the objects too, or keep them for longer than the member does. A getter's callers are followed. */
function mayBeTakenOver(program: Program, { field, sources, uses }: MemberOwner): boolean {
  const fates = usesOfKind(uses, 'read').map(({ fate }) => fate);
  const isForeign = ({ kind, site, value }: OwnedSource): boolean => kind === 'presumed' || (kind === 'local' && !isCarried(site, value));
  if (sources.some(isForeign) || fates.some((fate) => fate !== 'borrowed' && fate !== 'returned')) return true;
  if (!fates.includes('returned')) return false;
  const { releases, adoptions, keptIn, unseen } = destinyOfKeeper(program, fieldKeeper(field));
  const isOwn = ({ site }: Evidence): boolean => usesOfKind(uses, 'delete').some(({ statement }) => encloses(statement, site));
  return !releases.every(isOwn) || adoptions.length + keptIn.length > 0 || unseen !== undefined;
}

/** Whether the value is a local that owns a new object until it hands it over here. */
function isCarried(site: Site, value: Expression): boolean {
  const local = localOf(site, value);
  const owner = local && localOwnerOf(site, local);
  const isOnlyLent = owner?.uses.every((use) => use.kind !== 'read' || use.fate === 'borrowed' || use.node === value);
  return isOnlyLent === true && [...(owner?.tenures.handovers ?? [])].some(({ node }) => node === value);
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
  const owner = { field, parts, sources, uses, target, isReleased, overwrites };
  return (overwrites || !isReleased) && mayBeTakenOver(program, owner) ? undefined : owner;
}
