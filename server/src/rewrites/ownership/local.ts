/** Makes a local pointer a `unique_ptr`. */
import { isLoop } from '../../flow/uses/table';
import { describeType, type Type } from '../../program/types';
import { allocatedTypeText } from '../../rules/advice/makeable';
import { expressionsIn, statementsIn, useOf, type Site } from '../../rules/advice/site';
import { isFreedElsewhere, type LocalOwner } from '../../rules/owners/local-owner';
import { isFromUnseenCode, type OwnedSource } from '../../rules/owners/sources';
import { usesOfKind } from '../../rules/owners/uses';
import type { Statement } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';
import { canBeAuto } from '../code/spelling';
import type { Fix } from '../fix';
import { declaredPointee, initialiserOf, isConstPointer, pointerSpelling, redeclare, reinitialise, uniqueType } from './declarations';
import { deletionsIn, dropNullTests, isReplacedAtOnce, mentionsAny, writeDeletion, type Deletion } from './deletions';
import { dropIdleHandlers } from './handlers';
import { isLastThingDone, localsGoingFirst, localsTiedTo, mayLeaveAbruptly, statementsAfter, type Ending } from './moment';
import { holdsQuietObjects } from './quiet';
import type { Rewrite } from './rewrite';
import { writeAsOwner, writeUses } from './values';

function isSameType(a: Type | undefined, b: Type): boolean {
  return a?.kind === 'class' && b.kind === 'class'
    ? a.info.scope.path === b.info.scope.path && describeType(a) === describeType(b)
    : a !== undefined && describeType(a) === describeType(b);
}

/** For `auto` and aliases: the pointee as the source spells it, if that means the same here. */
function spelledBySource({ site, target, local }: LocalOwner, { value, made }: OwnedSource): string | undefined {
  const { program, bound } = site;
  const isConst =
    (local.type.kind === 'pointer' && local.type.toConst) ||
    /\bconst\s+auto\s*\*|auto\s+const\s*\*/.test(textOf(useOf(site, value).statement ?? value));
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

export function pointeeSpelling(owner: LocalOwner): string | undefined {
  return declaredPointee(owner.declaration, owner.variable) ?? owner.sources.flatMap((source) => spelledBySource(owner, source) ?? [])[0];
}

export function isMadeAsDeclared(owner: LocalOwner): boolean {
  const value = owner.initial?.value;
  return value?.kind === 'new' && allocatedTypeText(value)?.replace(/\s+/g, '') === pointeeSpelling(owner)?.replace(/\s+/g, '');
}

export function endingOf({ site, lifetime, block, variable, uses, sources }: LocalOwner): Ending {
  const mentions = [...uses.map(({ node }) => node), ...sources.map(({ value }) => value)];
  return { site, lifetime, scope: block, declaredAt: variable.nameSpan.start, mentions };
}

function isCaptured({ uses, local }: LocalOwner): boolean {
  return uses.some(({ use }) => use.lambda !== local.lambda);
}

/** Whether the end of the scope can stand in for the release. */
export function isRedundant(owner: LocalOwner, release: Deletion, releases: readonly Deletion[]): boolean {
  const { site, uses, target, sources } = owner;
  if (!holdsQuietObjects(target, sources)) return isLastThingDone(endingOf(owner), release.last);
  const following = statementsAfter(endingOf(owner), release.last);
  if (!following || isCaptured(owner) || mayLeaveAbruptly(site, following)) return false;
  const others = uses.filter(({ node }) => !releases.some(({ whole, last }) => encloses(whole, node) || encloses(last, node)));
  // An array may be large: it is not kept through later loops or allocations.
  const allocates = (next: Statement): boolean => expressionsIn(site, next).some(({ kind }) => kind === 'new');
  const goesOnLong = target.isArray && following.some((next) => (isLoop(next) && !isSweepOfOthers(site, next)) || allocates(next));
  return !goesOnLong && !mentionsAny(following, others);
}

function isSweepOfOthers(site: Site, loop: Statement): boolean {
  return statementsIn(site, loop).every((each) => each.kind !== 'expression' || each.expression.kind === 'delete');
}

function writeDeclaration(rewrite: Rewrite, owner: LocalOwner): void {
  const { site, declaration, variable, initial, target } = owner;
  const pointee = pointeeSpelling(owner);
  if (!pointee) return void rewrite.edits.refuse();
  const spelledOut = (): string => uniqueType(rewrite, site.bound.fn.scope.file, declaration.start, pointee, target);
  if (!initial || initial.kind === 'null') {
    if (/\/[/*]/.test(textOf(initialiserOf(variable)))) rewrite.edits.refuse();
    rewrite.edits.remove(initialiserOf(variable));
    return redeclare(rewrite, declaration, variable, spelledOut());
  }
  const isOwner = writeAsOwner(rewrite, initial);
  reinitialise(rewrite, variable, useOf(site, initial.value).outer, isOwner ? ' = ' : '(', isOwner ? '' : ')');
  const type = isOwner && isMadeAsDeclared(owner) && canBeAuto(site, owner.local) ? 'auto' : spelledOut();
  redeclare(
    rewrite,
    declaration,
    variable,
    isConstPointer(variable) && !rewrite.empties && owner.tenures.handovers.size === 0 ? `const ${type}` : type,
  );
}

export function writeLocal(rewrite: Rewrite, owner: LocalOwner): void {
  const { site, uses, target, sources, tenures } = owner;
  const isQuiet = holdsQuietObjects(target, sources);
  // A `unique_ptr` is null while its object's destructor runs, which a lambda could see.
  if (isFreedElsewhere(owner) || (!isQuiet && isCaptured(owner))) rewrite.edits.refuse();
  const releases = deletionsIn(uses);
  for (const release of releases)
    writeDeletion(rewrite, release, isReplacedAtOnce(release, isQuiet) || isRedundant(owner, release, releases));
  writeDeclaration(rewrite, owner);
  for (const { use } of tenures.handovers) {
    const nulling = usesOfKind(uses, 'assign').find(
      ({ source, statement }) => source.kind === 'null' && statement === site.uses.next(use.statement),
    );
    if (nulling) rewrite.remove(site, nulling.statement);
  }
  dropNullTests(rewrite, uses, sources);
  dropIdleHandlers(rewrite, site);
  writeUses(rewrite, uses, target, tenures.handovers);
}

/** It is for review where the object is newly freed while something may still point to it, or after something that it points to. */
export function safetyOfLocal(owner: LocalOwner, leaks = false): Fix['safety'] {
  const { site, uses, tenures, target, sources, freesMore } = owner;
  const isKept = uses.some((use) => use.kind === 'read' && use.fate === 'kept' && !tenures.handovers.has(use));
  const outlivesLocals = (): boolean => {
    const tied = localsTiedTo(site, endingOf(owner).mentions);
    return localsGoingFirst(endingOf(owner)).some((local) => local.type.kind !== 'reference' && tied.has(local));
  };
  const freesLate = (freesMore || leaks) && !holdsQuietObjects(target, sources) && outlivesLocals();
  return isKept || freesLate || sources.some(isFromUnseenCode) ? 'review' : 'safe';
}
