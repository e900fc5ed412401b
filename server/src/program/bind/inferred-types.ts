/** Locals whose use says more than their declared type: every later layer follows them as pointers. */
import type { Expression } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import type { BoundFunction, Local, Typed } from '../bound';
import { describeType, handleType, pointerTo, UNKNOWN, type Type } from '../types';

/** Whether the expression may show such a local, so that the function needs `inferLocalTypes`. */
export function mayRevealType(node: Expression, { call }: Typed): boolean {
  return node.kind === 'delete' || (call?.kind === 'external' && (call.row?.returns === 'descriptor' || call.row?.deallocator === 'free'));
}

function localNamed(bound: BoundFunction, expression: Expression): Local | undefined {
  const meaning = bound.typed.get(withoutParentheses(expression))?.meaning;
  return meaning?.kind === 'local' && meaning.local.role === 'variable' ? meaning.local : undefined;
}

/** Each value that is given to a local. */
function storesIn(bound: BoundFunction): { local?: Local; value?: Expression }[] {
  const initial = bound.locals.map((local) => {
    const initializer = local.role === 'variable' ? local.variable?.initializer : undefined;
    return { local, value: initializer?.style === 'equals' ? initializer.value : initializer?.args.items[0] };
  });
  const assignments = [...bound.typed.keys()].filter((node) => node.kind === 'assign').filter(({ operator }) => operator === '=');
  return [...initial, ...assignments.map(({ target, value }) => ({ local: localNamed(bound, target), value }))];
}

function retype(bound: BoundFunction, node: Expression, type: Type): void {
  const typed = bound.typed.get(node);
  if (typed) bound.typed.set(node, { ...typed, type });
}

/** An integer that a library call opens is a descriptor, and so is that call. */
function findDescriptors(bound: BoundFunction, types: Map<Local, Type>): void {
  for (const { local, value } of storesIn(bound)) {
    const call = value && bound.typed.get(value)?.call;
    if (!value || local?.type.kind !== 'scalar' || call?.kind !== 'external' || call.row?.returns !== 'descriptor') continue;
    const type = handleType(describeType(local.type));
    types.set(local, type);
    retype(bound, value, type);
  }
}

/** A type out of view, such as `LPSTR`, is a pointer if a variable of it is freed by hand. A class template's object may only convert to one. */
function findFreedPointers(bound: BoundFunction, types: Map<Local, Type>): void {
  for (const [node, { call }] of bound.typed) {
    const [freed] =
      node.kind === 'delete' ? [node.operand] : call?.kind === 'external' && call.row?.deallocator === 'free' ? call.args : [];
    const local = freed && localNamed(bound, freed.kind === 'cast' ? freed.operand : freed);
    const { type } = local ?? {};
    if (
      local &&
      type?.kind === 'unknown' &&
      type.name &&
      !type.args &&
      !type.isParameter &&
      !type.row &&
      local.variable?.type.kind === 'named'
    )
      types.set(local, pointerTo(UNKNOWN));
  }
}

export function inferLocalTypes(bound: BoundFunction): void {
  const types = new Map<Local, Type>();
  findDescriptors(bound, types);
  findFreedPointers(bound, types);
  if (types.size === 0) return;
  for (const [local, type] of types) local.type = type;
  for (const node of bound.typed.keys()) {
    const inner = withoutParentheses(node);
    const local = localNamed(bound, inner.kind === 'assign' ? inner.target : inner);
    const type = local && types.get(local);
    if (type) retype(bound, node, type);
  }
}
