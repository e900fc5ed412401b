/** Classifies one use of a pointer that is to become a `unique_ptr`. No answer means that it is not understood. */
import type { Node } from '../../syntax/parents';
import type { Expression, Statement } from '../../syntax/tree';
import { lastPart } from '../../syntax/walk';
import { initialisedBy, initialValues, isInLambda, isBareNull, localAt, typeAt, type Scene } from './scene';
import { sourceOf, type Source } from './sources';
import { fateInCall, fateInObject, type Fate } from './takers';

type Role =
  /** `by` is the `->`, `*` or `[]` expression. */
  | { kind: 'access'; by: Expression }
  /** Tested for null, or cast to `void`. */
  | { kind: 'test'; against?: Expression }
  /** Its value is needed as a raw pointer. It is `whole` when it reaches its taker unchanged and without a condition. */
  | { kind: 'read'; fate: Fate; whole: boolean }
  | { kind: 'delete'; statement: Statement; isArray: boolean }
  | { kind: 'assign'; statement: Statement; source: Source };

export type Use<Kind extends Role['kind'] = Role['kind']> = Extract<Role, { kind: Kind }> & { node: Expression; scene: Scene };

const ORDERINGS: ReadonlySet<string> = new Set(['==', '!=', '<', '<=', '>', '>=']);

export function usesOfKind<Kind extends Role['kind']>(uses: readonly Use[], kind: Kind): (Use & { kind: Kind })[] {
  return uses.filter((use): use is Use & { kind: Kind } => use.kind === kind);
}

function isTested(scene: Scene, value: Expression, parent: Node): boolean {
  switch (parent.kind) {
    case 'if':
    case 'while':
    case 'do':
    case 'for':
    case 'conditional':
      return parent.condition === value;
    case 'unary':
      return parent.operator === '!';
    case 'binary':
      return parent.operator === '&&' || parent.operator === '||';
    case 'cast':
      return typeAt(scene, parent).kind === 'void';
    case 'call':
      return parent.callee.kind === 'name' && lastPart(parent.callee.name).text === 'assert';
    default:
      return false;
  }
}

function fateInInitializer(scene: Scene, value: Expression): Fate | undefined {
  for (const [{ args }, target] of scene.bound.initialized) {
    const index = args.items.indexOf(value);
    if (index >= 0)
      return fateInObject(scene, 'field' in target ? scene.program.fieldType(target.field) : target.type, index, args.items.length);
  }
  return undefined;
}

function fateInVariable(scene: Scene, value: Expression): Fate | undefined {
  const local = initialisedBy(scene, value);
  if (!local?.variable) return undefined;
  const values = initialValues(local.variable);
  if (local.type.kind === 'pointer' || local.type.kind === 'view') return local.role === 'static' ? 'kept' : 'aliased';
  return fateInObject(scene, local.type, values.indexOf(value), values.length);
}

/** The fate of `value`, which is the pointer or was computed from it. */
function fateOf(scene: Scene, value: Expression, isComputed: boolean): { fate: Fate | undefined; whole: boolean } {
  const { parents, bound } = scene;
  const outer = parents.outermost(value);
  const parent = parents.of(outer);
  const onward = (result: Expression, computed = true): { fate: Fate | undefined; whole: boolean } => ({
    fate: fateOf(scene, result, computed).fate ?? (computed ? 'unsure' : undefined),
    whole: false,
  });
  const ends = (fate: Fate | undefined): { fate: Fate | undefined; whole: boolean } => ({ fate, whole: true });
  if (!parent) return ends(fateInInitializer(scene, outer));
  if (isTested(scene, outer, parent)) return ends('borrowed');
  switch (parent.kind) {
    case 'variables':
      return ends(fateInVariable(scene, outer));
    case 'return':
      return ends(isInLambda(scene, outer) ? 'unsure' : bound.returns.kind === 'reference' ? undefined : returnedAs(scene));
    case 'conditional':
      return onward(parent, isComputed);
    case 'cast':
      return parent.type.kind === 'reference'
        ? ends(undefined)
        : typeAt(scene, parent).kind === 'pointer'
          ? onward(parent)
          : ends('unsure');
    case 'member':
    case 'index':
      return ends(isComputed || (parent.kind === 'member' && parent.arrow) ? 'borrowed' : undefined);
    case 'unary':
      return ends(parent.operator === '*' ? 'borrowed' : undefined);
    case 'delete':
      return ends(isComputed ? 'adopted' : undefined);
    case 'new': {
      const [type, items] = [typeAt(scene, parent), parent.args?.items ?? []];
      return ends(
        type.kind === 'pointer' && items.includes(outer) ? fateInObject(scene, type.to, items.indexOf(outer), items.length) : undefined,
      );
    }
    case 'binary':
      if (ORDERINGS.has(parent.operator)) return ends('borrowed');
      if ((parent.operator === '+' || parent.operator === '-') && !bound.typed.get(parent)?.call) {
        return typeAt(scene, parent).kind === 'scalar' ? ends('borrowed') : onward(parent);
      }
      break;
    case 'assign':
      if (parent.value !== outer) return ends(undefined);
      if (bound.typed.get(parent)?.call) break;
      return ends(
        typeAt(scene, parent.target).kind === 'pointer' &&
          localAt(scene, parent.target)?.type.kind === 'pointer' &&
          localAt(scene, parent.target)?.role !== 'static'
          ? 'aliased'
          : fateInObject(scene, typeAt(scene, parent.target)),
      );
    case 'call':
      break;
    default:
      return ends(undefined);
  }
  const call = bound.typed.get(parent)?.call;
  return ends(call && fateInCall(scene, call, outer));
}

function returnedAs(scene: Scene): Fate | undefined {
  const { returns } = scene.bound;
  return returns.kind === 'pointer' ? 'returned' : fateInObject(scene, returns);
}

function roleOf(scene: Scene, node: Expression): Role | undefined {
  const outer = scene.parents.outermost(node);
  const parent = scene.parents.of(outer);
  if (parent?.kind === 'member')
    return parent.arrow && !lastPart(parent.name).text.startsWith('~') ? { kind: 'access', by: parent } : undefined;
  if ((parent?.kind === 'index' && parent.object === outer) || (parent?.kind === 'unary' && parent.operator === '*')) {
    return { kind: 'access', by: parent };
  }
  if (parent && isTested(scene, outer, parent)) return { kind: 'test' };
  if (parent?.kind === 'binary' && (parent.operator === '==' || parent.operator === '!=')) {
    const other = parent.left === outer ? parent.right : parent.left;
    if (isBareNull(other)) return { kind: 'test', against: other };
  }
  if (parent?.kind === 'delete' || (parent?.kind === 'assign' && parent.target === outer)) {
    const statement = scene.parents.of(parent);
    if (statement?.kind !== 'expression' || statement.inMacro || isInLambda(scene, statement)) return undefined;
    const holder = scene.parents.of(statement);
    if (holder && 'init' in holder && holder.init === statement) return undefined;
    if (parent.kind === 'delete') return { kind: 'delete', statement, isArray: parent.isArray };
    const source = parent.operator === '=' ? sourceOf(scene, parent.value) : undefined;
    return source && { kind: 'assign', statement, source };
  }
  const { fate, whole } = fateOf(scene, node, false);
  return fate && { kind: 'read', fate, whole };
}

export function classify(scene: Scene, node: Expression): Use | undefined {
  const role = roleOf(scene, node);
  return role && { ...role, node, scene };
}

/** Whether every access suits a `unique_ptr` of this form: only the array form has `[]`, and the others are respelt with it. */
export function accessesFit(uses: readonly Use[], isArray: boolean): boolean {
  return usesOfKind(uses, 'access').every(({ by, node }) => (by.kind === 'index' ? isArray : !isArray || !node.inMacro));
}
