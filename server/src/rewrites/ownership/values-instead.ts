/** Where a local is allocated once and never null, a `vector` or a plain value can take the pointer's place. */
import { constructorsOf, hasOwnOperatorNew } from '../../program/classes';
import type { LocalOwner } from '../../rules/raw-owner/local-owner';
import { holdsNode } from '../../rules/raw-owner/scene';
import type { Use } from '../../rules/raw-owner/uses';
import type { NewExpression } from '../../rules/makeable';
import type { Fix } from '../fix';
import { rangeIn } from '../text/edits';
import { argumentRange } from '../text/make';
import { initialiserOf, redeclare } from './declarations';
import { Draft } from './draft';
import { isMadeAsDeclared, isRedundant, pointeeText, safetyOfLocal } from './local';
import { isQuiet } from './moment';
import { releasesIn } from './releases';
import { callOn, gapBefore, writeArrayAccess } from './values';

/** Parentheses after a name that hold only `T(x)` or `T()` would declare a function. */
function mayDeclareFunction({ scene }: LocalOwner, allocation: NewExpression): boolean {
  return holdsNode(
    allocation,
    (node) => node.kind === 'call' && !['function', 'container', 'smart'].includes(scene.bound.typed.get(node)?.call?.kind ?? ''),
  );
}

function asVector(draft: Draft, owner: LocalOwner, allocation: NewExpression, pointee: string): Fix[] {
  const { scene, declaration, variable, uses, target } = owner;
  const size = argumentRange(allocation);
  const element = target.pointee;
  const isSimple =
    element.kind === 'scalar'
      ? element.name !== 'bool'
      : element.kind === 'pointer' ||
        element.kind === 'container' ||
        (element.kind === 'class' && constructorsOf(element.info).length === 0 && isQuiet(scene.program, element));
  if (!size || !allocation.size || !isSimple || allocation.args?.items.length || /^const\b|\bconst$/.test(pointee)) return [];
  const type = `${draft.library(scene.bound.fn.scope.file, declaration.start, 'vector', 'vector')}<${pointee}>`;
  redeclare(draft, declaration, variable, type);
  draft.edits.rewrap(initialiserOf(variable), size, '(', ')');
  draft.zeroFills = !allocation.args && element.kind !== 'container';
  for (const use of uses) {
    if (use.kind === 'access') writeArrayAccess(draft, use);
    else if (use.kind === 'read') callOn(draft, use.node, 'data()');
  }
  // An empty vector's `data()` may be null, which `new T[0]` never is.
  const isSame = allocation.size.kind === 'literal' || uses.every(({ kind }) => kind !== 'read');
  return draft.finish(() => `Make '${variable.name}' a ${type}`, isSame ? safetyOfLocal(owner) : 'review');
}

function writeValueUse({ edits }: Draft, use: Use): void {
  if (use.kind === 'read') {
    edits.prepend(use.node, '&');
  } else if (use.kind === 'access' && use.by.kind === 'member') {
    const arrow = use.by.file.text.indexOf('->', use.by.object.end);
    edits.replace(rangeIn(use.by.file, arrow, arrow + '->'.length), '.');
  } else if (use.kind === 'access') {
    const { parents } = use.scene;
    const replaced = parents.consumer(use.by)?.kind === 'unevaluated' ? use.by : parents.outermost(use.by);
    edits.rewrap(replaced, use.node, gapBefore(replaced), '');
  }
}

function asValue(draft: Draft, owner: LocalOwner, allocation: NewExpression, pointee: string): Fix[] {
  const { scene, declaration, variable, uses, target } = owner;
  const { args } = allocation;
  const info = target.pointee.kind === 'class' ? target.pointee.info : undefined;
  const mindsItsAddress = info && (hasOwnOperatorNew(scene.program, info) || info.members.has('operator&'));
  const isMovedOut = uses.some(
    (use) => use.kind === 'access' && use.by.kind === 'unary' && /^(return|throw)$/.test(scene.parents.consumer(use.by)?.kind ?? ''),
  );
  const isOpen = target.pointee.kind === 'unknown' && (target.pointee.isParameter || args?.items.length === 0);
  if (mindsItsAddress || isMovedOut || isOpen || /\bconst\b/.test(pointee)) return [];
  redeclare(draft, declaration, variable, pointee);
  if (args && args.items.length > 0) draft.edits.rewrap(initialiserOf(variable), args, '', '');
  else draft.edits.replace(initialiserOf(variable), args ? '{}' : '');
  for (const use of uses) writeValueUse(draft, use);
  // Only the author knows whether the stack has room for it.
  return draft.finish(() => `Make '${variable.name}' a plain ${pointee}`, 'review');
}

export function valuesInstead(owner: LocalOwner): Fix[] {
  const { scene, initial, uses, holdings, target } = owner;
  const allocation = initial?.value;
  const pointee = pointeeText(owner);
  if (
    allocation?.kind !== 'new' ||
    !pointee ||
    !isMadeAsDeclared(owner) ||
    holdings.handovers.size > 0 ||
    mayDeclareFunction(owner, allocation)
  )
    return [];
  const releases = releasesIn(uses);
  const isSteady = uses.every(({ kind, node }) => kind !== 'test' && kind !== 'assign' && !node.inMacro);
  if (!isSteady || !releases.every((release) => isRedundant(owner, release, releases))) return [];
  const draft = new Draft(scene.program);
  for (const { whole } of releases) draft.remove(scene, whole);
  return (target.isArray ? asVector : asValue)(draft, owner, allocation, pointee);
}
