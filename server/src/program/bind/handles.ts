/** An `int` that holds a descriptor is followed as a pointer to the open file, by every later layer. */
import type { Expression } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import type { BoundFunction, Local } from '../bound';
import { describeType, handleType, type Type } from '../types';

function initialValueOf({ variable }: Local): Expression | undefined {
  const initializer = variable?.initializer;
  return initializer?.style === 'equals' ? initializer.value : initializer?.args.items[0];
}

/** Gives the type of a handle to the locals that a library call opens, and to those calls. */
export function markDescriptors(bound: BoundFunction): void {
  const retype = (node: Expression, type: Type): void => {
    const typed = bound.typed.get(node);
    if (typed) bound.typed.set(node, { ...typed, type });
  };
  const stores = bound.locals.map((local): [Local | undefined, Expression | undefined] => [local, initialValueOf(local)]);
  for (const node of bound.typed.keys()) {
    const meaning = node.kind === 'assign' && node.operator === '=' ? bound.typed.get(node.target)?.meaning : undefined;
    if (node.kind === 'assign' && meaning?.kind === 'local') stores.push([meaning.local, node.value]);
  }
  const handles = new Map<Local, Type>();
  for (const [local, value] of stores) {
    const call = value && bound.typed.get(value)?.call;
    if (!value || call?.kind !== 'external' || call.row?.returns !== 'descriptor') continue;
    if (local?.role !== 'variable' || local.type.kind !== 'scalar') continue;
    const type = handles.get(local) ?? handleType(describeType(local.type));
    handles.set(local, type);
    retype(value, type);
  }
  for (const [local, type] of handles) local.type = type;
  for (const node of handles.size > 0 ? bound.typed.keys() : []) {
    const inner = withoutParentheses(node);
    const meaning = bound.typed.get(inner.kind === 'assign' ? inner.target : inner)?.meaning;
    const type = meaning?.kind === 'local' ? handles.get(meaning.local) : undefined;
    if (type) retype(node, type);
  }
}
