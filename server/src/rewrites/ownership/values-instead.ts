/** Where a local is allocated once and never null, a `vector` or a plain value can take the pointer's place. */
import { constructorsOf, hasOwnOperatorNew } from '../../program/classes';
import type { NewExpression } from '../../rules/advice/makeable';
import { expressionsIn, useOf } from '../../rules/advice/site';
import { allocatedBytes } from '../../rules/advice/sizes';
import type { LocalOwner } from '../../rules/owners/local-owner';
import type { OwnerUse } from '../../rules/owners/uses';
import type { Fix } from '../fix';
import { rangeIn } from '../text/edits';
import { argumentRange, LARGE_BYTES } from '../text/make';
import { initialiserOf, redeclare } from './declarations';
import { deletionsIn, writeDeletion } from './deletions';
import { isMadeAsDeclared, isRedundant, pointeeSpelling, safetyOfLocal } from './local';
import { isQuiet } from './quiet';
import { Rewrite } from './rewrite';
import { callOn, gapBefore, writeArrayAccess, writeSubscript } from './values';

/** Parentheses after a name that hold only `T(x)` or `T()` would declare a function. */
function mayDeclareFunction({ site }: LocalOwner, allocation: NewExpression): boolean {
  return expressionsIn(site, allocation).some(
    (node) => node.kind === 'call' && !['function', 'container', 'smart'].includes(site.bound.typed.get(node)?.call?.kind ?? ''),
  );
}

function asVector(rewrite: Rewrite, owner: LocalOwner, allocation: NewExpression, pointee: string): Fix[] {
  const { site, declaration, variable, uses, target } = owner;
  const size = argumentRange(allocation);
  const element = target.pointee;
  const isSimple =
    element.kind === 'scalar'
      ? element.name !== 'bool'
      : element.kind === 'pointer' ||
        element.kind === 'container' ||
        (element.kind === 'class' && constructorsOf(element.info).length === 0 && isQuiet(site, element));
  if (!size || !allocation.size || !isSimple || allocation.args?.items.length || /^const\b|\bconst$/.test(pointee)) return [];
  const type = `${rewrite.library(site.bound.fn.scope.file, declaration.start, 'vector', 'vector')}<${pointee}>`;
  redeclare(rewrite, declaration, variable, type);
  rewrite.edits.rewrap(initialiserOf(variable), size, '(', ')');
  rewrite.zeroFills = !allocation.args && element.kind !== 'container';
  for (const use of uses) {
    if (use.kind === 'access') writeArrayAccess(rewrite, use);
    else if (use.kind === 'read' && !writeSubscript(rewrite, use)) callOn(rewrite, use.node, 'data()');
  }
  // An empty vector's `data()` may be null, which `new T[0]` never is.
  const isSame = allocation.size.kind === 'literal' || uses.every(({ kind }) => kind !== 'read');
  return rewrite.finish(() => `Make '${variable.name}' a ${type}`, isSame ? safetyOfLocal(owner) : 'review');
}

function writeValueUse({ edits }: Rewrite, use: OwnerUse): void {
  if (use.kind === 'read') {
    edits.prepend(use.node, '&');
  } else if (use.kind === 'access' && use.by.kind === 'member') {
    const arrow = use.by.file.text.indexOf('->', use.by.object.end);
    edits.replace(rangeIn(use.by.file, arrow, arrow + '->'.length), '.');
  } else if (use.kind === 'access') {
    const { kind, outer } = useOf(use.site, use.by);
    const replaced = kind === 'unevaluated' ? use.by : outer;
    edits.rewrap(replaced, use.node, gapBefore(replaced), '');
  }
}

function asValue(rewrite: Rewrite, owner: LocalOwner, allocation: NewExpression, pointee: string): Fix[] {
  const { site, declaration, variable, uses, target } = owner;
  const { args } = allocation;
  const info = target.pointee.kind === 'class' ? target.pointee.info : undefined;
  const mindsItsAddress = info && (hasOwnOperatorNew(site.program, info) || info.members.has('operator&'));
  const isMovedOut = uses.some(
    (use) => use.kind === 'access' && use.by.kind === 'unary' && ['returned', 'thrown'].includes(useOf(site, use.by).kind),
  );
  const isOpen = target.pointee.kind === 'unknown' && (target.pointee.isParameter || args?.items.length === 0);
  if (mindsItsAddress || isMovedOut || isOpen || /\bconst\b/.test(pointee)) return [];
  redeclare(rewrite, declaration, variable, pointee);
  if (args && args.items.length > 0) rewrite.edits.rewrap(initialiserOf(variable), args, '', '');
  else rewrite.edits.replace(initialiserOf(variable), args ? '{}' : '');
  for (const use of uses) writeValueUse(rewrite, use);
  // Only the author knows whether the stack has room for it.
  return rewrite.finish(() => `Make '${variable.name}' a plain ${pointee}`, 'review');
}

export function valuesInstead(owner: LocalOwner): Fix[] {
  const { site, initial, uses, tenures, target } = owner;
  const allocation = initial?.value;
  const pointee = pointeeSpelling(owner);
  if (
    allocation?.kind !== 'new' ||
    !pointee ||
    !isMadeAsDeclared(owner) ||
    tenures.handovers.size > 0 ||
    mayDeclareFunction(owner, allocation)
  )
    return [];
  const releases = deletionsIn(uses);
  const isLarge = allocatedBytes(site.program, site.bound, allocation) > LARGE_BYTES;
  const isSteady = (target.isArray || !isLarge) && uses.every(({ kind, node }) => kind !== 'test' && kind !== 'assign' && !node.inMacro);
  if (!isSteady || !releases.every((release) => isRedundant(owner, release, releases))) return [];
  const rewrite = new Rewrite(site.program);
  for (const release of releases) writeDeletion(rewrite, release, true);
  // A value has no `reset()`.
  if (rewrite.empties) return [];
  return (target.isArray ? asVector : asValue)(rewrite, owner, allocation, pointee).map((fix) => ({ ...fix, isByChoiceOnly: isLarge }));
}
