/** Decides whether a private pointer member is the sole owner of all that it ever points to. */
import { destructorOf, roleOf, specialMemberOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Expression, MemberInitializer } from '../../syntax/tree';
import type { Context } from '../rule';
import { mayHold, mayKeep, readsStaleValue, traceHoldings, type Holding, type Holdings } from './holding';
import { isNamedByMacro, macrosFit } from './mentions';
import { allOf, initialValues, isBareNull, sceneOf, type Scene } from './scene';
import { sourceOf, targetOf, type Source, type Target } from './sources';
import { accessesFit, classify, usesOfKind, type Use } from './uses';

/** What one function does with the member. */
export interface MemberPart {
  scene: Scene;
  uses: Use[];
  holdings: Holdings;
  initializer?: { syntax: MemberInitializer; source?: Source };
}

export interface MemberOwner {
  field: FieldInfo;
  parts: MemberPart[];
  sources: Source[];
  uses: Use[];
  target: Target;
  /** The destructor frees it on every path. */
  isReleased: boolean;
  /** A method may store into it while it holds an object, which the `unique_ptr` will then free. */
  overwrites: boolean;
}

function isWithin(inner: ClassInfo | undefined, outer: ClassInfo): boolean {
  return inner !== undefined && `${inner.scope.path}::`.startsWith(`${outer.scope.path}::`);
}

/** Whether the function may name the class's private members. */
export function hasAccess(program: Program, fn: FunctionInfo, info: ClassInfo): boolean {
  return info.hasFriends || isWithin(program.ownerOf(fn), info);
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

export function isChangeable(field: FieldInfo): boolean {
  return (
    field.access === 'private' &&
    !field.owner.isPartial &&
    !field.owner.overlaps &&
    !field.variable.inMacro &&
    !field.variable.nameSpan.inMacro
  );
}

export function isSameField(a: FieldInfo | undefined, b: FieldInfo): boolean {
  return a?.name === b.name && a.owner.scope.path === b.owner.scope.path;
}

export function fieldUses({ bound, parents }: Scene, field: FieldInfo): Expression[] {
  return parents.nodes
    .filter((node) => node.kind === 'name' || node.kind === 'member')
    .filter((node) => {
      const meaning = bound.typed.get(node)?.meaning;
      return meaning?.kind === 'field' && isSameField(meaning.field, field);
    });
}

/** The functions among these that name the field. */
export function scenesNaming(context: Context, functions: readonly FunctionInfo[], field: FieldInfo): Scene[] | undefined {
  const naming = functions.filter((fn) => context.program.bodyOf(fn)?.words().has(field.name));
  const scenes = allOf(naming.map((fn) => sceneOf(context, fn)));
  const isHidden = (scene: Scene): boolean =>
    isNamedByMacro(scene, field.name) || scene.parents.nodes.some((node) => 'mentions' in node && node.mentions.includes(field.name));
  return scenes?.some(isHidden) ? undefined : scenes;
}

export function isOwnMember(node: Expression): boolean {
  return node.kind === 'name' || (node.kind === 'member' && node.object.kind === 'this');
}

function partOf(scene: Scene, field: FieldInfo): MemberPart | undefined {
  const { program, bound } = scene;
  const uses = allOf(fieldUses(scene, field).map((node) => classify(scene, node)));
  const changes = uses?.filter(({ kind }) => kind === 'delete' || kind === 'assign') ?? [];
  const isOwn = bound.owner?.scope.path === field.owner.scope.path && !bound.fn.declaration.isConst;
  if (!uses || changes.some(({ node }) => !isOwn || !isOwnMember(node)) || !macrosFit(field.name, uses)) return undefined;
  const syntax = [...bound.initialized].find(([, target]) => 'field' in target && isSameField(target.field, field))?.[0];
  const value = syntax?.args.items[0];
  const source = value && sourceOf(scene, value);
  if ((value && !source) || syntax?.inMacro) return undefined;
  const delegates = [...bound.initialized.values()].some(
    (target) => 'type' in target && target.type.kind === 'class' && target.type.info === field.owner,
  );
  const isFirst = roleOf(program, bound.fn) === 'constructor' && !delegates;
  const startsFull = syntax ? source !== undefined && source.kind !== 'null' : !initialValues(field.variable).every(isBareNull);
  const initial: Holding[] = !isFirst ? ['empty', 'held'] : [startsFull ? 'held' : 'empty'];
  const holdings = traceHoldings(
    scene,
    bound.content.block.statements,
    uses.filter(({ node }) => isOwnMember(node)),
    initial,
    false,
  );
  return readsStaleValue(holdings) ? undefined : { scene, uses, holdings, initializer: syntax && { syntax, source } };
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
  const part = parts.find(({ scene }) => roleOf(context.program, scene.bound.fn) === 'destructor' && scene.bound.owner === field.owner);
  if (part && part.uses.some(({ kind }) => kind === 'delete')) return !mayHold(part.holdings.atExit);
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
  const parts = allOf(scenesNaming(context, functions, field)?.map((scene) => partOf(scene, field)) ?? [undefined]);
  const uses = parts?.flatMap((part) => part.uses) ?? [];
  const scene = (uses.find(({ kind }) => kind === 'delete') ?? parts?.[0])?.scene;
  if (!parts || !scene) return undefined;
  const defaults = initialValues(field.variable).flatMap((value) => sourceOf(scene, value) ?? []);
  const sources = [
    ...parts.flatMap(({ initializer }) => initializer?.source ?? []),
    ...usesOfKind(uses, 'assign').map(({ source }) => source),
    ...defaults,
  ];
  const target = targetOf(scene, type, sources, usesOfKind(uses, 'delete'));
  if (!target || !accessesFit(uses, target.isArray) || isLinked(program, target.pointee, field.owner)) return undefined;
  if (
    sources.every(({ kind }) => kind === 'null' || kind === 'local') ||
    uses.some((use) => use.kind === 'read' && use.fate === 'adopted')
  ) {
    return undefined;
  }
  const overwrites = parts.some((part) => usesOfKind(part.uses, 'assign').some((use) => mayHold(part.holdings.before.get(use))));
  const isReleased = isReleasedIn(context, parts, field);
  // Freeing where the code did not is only right when nobody else can have taken the object over.
  const isShared =
    uses.some((use) => mayKeep(use) || (use.kind === 'read' && use.fate === 'aliased')) || sources.some(({ kind }) => kind === 'presumed');
  if ((overwrites || !isReleased) && (isShared || sources.some(({ kind }) => kind === 'local'))) return undefined;
  return { field, parts, sources, uses, target, isReleased, overwrites };
}
