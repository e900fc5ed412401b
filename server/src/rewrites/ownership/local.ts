/** Makes a local pointer a `unique_ptr`. */
import { describeType, type Type } from '../../program/types';
import { allocatedTypeText } from '../../rules/makeable';
import { isFreedElsewhere, type LocalOwner } from '../../rules/raw-owner/local-owner';
import { holdsNode, isInLambda } from '../../rules/raw-owner/scene';
import type { Source } from '../../rules/raw-owner/sources';
import { usesOfKind } from '../../rules/raw-owner/uses';
import { encloses, lastPart, textOf } from '../../syntax/walk';
import type { Fix } from '../fix';
import { declaredPointee, initialiserOf, pointerSpelling, redeclare, reinitialise, uniqueType } from './declarations';
import type { Draft } from './draft';
import { continuationOf, holdsQuietObjects, isLastThingDone, isLent, localsGoingFirst } from './moment';
import { isReplacedAtOnce, mentionsAny, nextStatement, releasesIn, writeRelease, type Release } from './releases';
import { writeAsOwner, writeUses } from './values';

function isSameType(a: Type | undefined, b: Type): boolean {
  return a?.kind === 'class' && b.kind === 'class'
    ? a.info.scope.path === b.info.scope.path && describeType(a) === describeType(b)
    : a !== undefined && describeType(a) === describeType(b);
}

/** For `auto` and aliases: the pointee as the source spells it, if that means the same here. */
function spelledBySource({ scene, target, local }: LocalOwner, { value, made }: Source): string | undefined {
  const { program, bound } = scene;
  const isConst =
    (local.type.kind === 'pointer' && local.type.toConst) ||
    /\bconst\s+auto\s*\*|auto\s+const\s*\*/.test(textOf(scene.parents.statementOf(value) ?? value));
  const call = bound.typed.get(value)?.call;
  const returns = call?.kind === 'function' ? call.fn.declaration.returns : undefined;
  const named =
    returns?.kind === 'pointer' && returns.to.kind === 'named' && returns.to.name.parts.every(({ args }) => !args)
      ? returns.to.name
      : undefined;
  const meant = value.kind === 'new' ? made : named && program.names.namedType(named, program.scopeOf(bound.fn));
  const text = value.kind === 'new' ? allocatedTypeText(value) : returns && pointerSpelling(returns)?.pointee;
  if (!text || !isSameType(meant, target.pointee) || (value.kind !== 'new' && meant?.kind === 'unknown')) return undefined;
  return isConst && !/\bconst\b/.test(text) ? `const ${text}` : text;
}

export function pointeeText(owner: LocalOwner): string | undefined {
  return declaredPointee(owner.declaration, owner.variable) ?? owner.sources.flatMap((source) => spelledBySource(owner, source) ?? [])[0];
}

export function isMadeAsDeclared(owner: LocalOwner): boolean {
  const value = owner.initial?.value;
  return value?.kind === 'new' && allocatedTypeText(value)?.replace(/\s+/g, '') === pointeeText(owner)?.replace(/\s+/g, '');
}

/** Whether the end of the scope can stand in for the release. */
export function isRedundant(owner: LocalOwner, release: Release, releases: readonly Release[]): boolean {
  const { scene, block, variable, uses, target, sources } = owner;
  if (!holdsQuietObjects(scene.program, target, sources)) return isLastThingDone(scene, release.last, block, variable.nameSpan.start);
  const following = continuationOf(scene, release.last, block);
  if (!following || uses.some(({ node }) => isInLambda(scene, node) && !owner.local.lambda)) return false;
  const others = uses.filter(({ node }) => !releases.some(({ whole }) => encloses(whole, node)));
  // An array may be large: it is not kept through later loops or allocations.
  const goesOnLong = target.isArray && following.some((next) => holdsNode(next, (node) => node.kind === 'new' || 'body' in node));
  return !goesOnLong && !mentionsAny(following, others);
}

function writeDeclaration(draft: Draft, owner: LocalOwner): void {
  const { scene, declaration, variable, initial, target } = owner;
  const pointee = pointeeText(owner);
  if (!pointee) return void draft.edits.refuse();
  const spelledOut = (): string => uniqueType(draft, scene.bound.fn.scope.file, declaration.start, pointee, target);
  if (!initial || initial.kind === 'null') {
    if (/\/[/*]/.test(textOf(initialiserOf(variable)))) draft.edits.refuse();
    draft.edits.remove(initialiserOf(variable));
    return redeclare(draft, declaration, variable, spelledOut());
  }
  const isOwner = writeAsOwner(draft, initial);
  reinitialise(draft, variable, scene.parents.outermost(initial.value), isOwner ? ' = ' : '(', isOwner ? '' : ')');
  // In a template `auto` may make the type dependent, and a member template would then need the keyword.
  const callsTemplate = usesOfKind(owner.uses, 'access').some(({ by }) => by.kind === 'member' && lastPart(by.name).args);
  redeclare(draft, declaration, variable, isOwner && isMadeAsDeclared(owner) && !callsTemplate ? 'auto' : spelledOut());
}

export function writeLocal(draft: Draft, owner: LocalOwner): void {
  const { scene, uses, target, sources, holdings } = owner;
  const isQuiet = holdsQuietObjects(scene.program, target, sources);
  // A `unique_ptr` is null while its object's destructor runs, which a lambda could see.
  if (isFreedElsewhere(owner) || (!isQuiet && uses.some(({ node }) => isInLambda(scene, node) && !owner.local.lambda)))
    draft.edits.refuse();
  writeDeclaration(draft, owner);
  const releases = releasesIn(uses);
  for (const release of releases) writeRelease(draft, release, isReplacedAtOnce(release, isQuiet) || isRedundant(owner, release, releases));
  for (const { node } of holdings.handovers) {
    const statement = scene.parents.statementOf(node);
    const nulling = usesOfKind(uses, 'assign').find(
      (use) => use.source.kind === 'null' && statement && use.statement === nextStatement(scene, statement),
    );
    if (nulling) draft.remove(scene, nulling.statement);
  }
  writeUses(draft, uses, target, holdings.handovers);
}

/** It is for review where the object is newly freed while something may still point to it, or after something that it points to. */
export function safetyOfLocal(
  { scene, block, variable, uses, holdings, target, sources, freesMore }: LocalOwner,
  leaks = false,
): Fix['safety'] {
  const isKept = uses.some((use) => use.kind === 'read' && use.fate === 'kept' && !holdings.handovers.has(use));
  const outlivesLocals =
    (freesMore || leaks) &&
    !holdsQuietObjects(scene.program, target, sources) &&
    localsGoingFirst(scene, block, variable.nameSpan.start).some(
      (local) =>
        isLent(scene, local) &&
        local.uses.some((node) =>
          uses.some((use) => scene.parents.statementOf(use.node) === scene.parents.statementOf(node) && use.kind !== 'test'),
        ),
    );
  return isKept || outlivesLocals ? 'review' : 'safe';
}
