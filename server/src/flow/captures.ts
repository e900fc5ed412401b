import type { BoundFunction, Lambda, Local } from '../program/bound';
import { withoutReference } from '../program/types';
import { walk } from '../syntax/walk';

/** Whether a lambda does no more with a captured pointer than read and write the plain data behind it. */
export function onlyReads(bound: BoundFunction, lambda: Lambda, local: Local): boolean {
  const { kind } = withoutReference(local.type);
  if (kind !== 'pointer' && kind !== 'smart') return false;
  let harmless = true;
  walk(lambda.body, (node, parent) => {
    if (node.kind === 'opaque' || node.kind === 'unreadable' || (node.kind === 'unary' && node.operator === '&')) harmless = false;
    if (node.kind !== 'name' || !local.uses.includes(node)) return;
    const reaches =
      (parent?.kind === 'member' && parent.arrow) ||
      (parent?.kind === 'index' && parent.object === node) ||
      (parent?.kind === 'unary' && parent.operator === '*');
    if (!reaches || bound.typed.get(parent)?.type.kind !== 'scalar') harmless = false;
  });
  return harmless;
}

/** Whether a lambda's body frees nothing, stores nothing and passes nothing on. */
export function onlyLooks(lambda: Lambda): boolean {
  let looks = true;
  walk(lambda.body, (node) => {
    const acts =
      (node.kind === 'call' && (node.args.items.length > 0 || node.callee.kind !== 'member')) ||
      node.kind === 'assign' ||
      node.kind === 'delete';
    if (acts || node.kind === 'opaque' || node.kind === 'unreadable') looks = false;
  });
  return looks;
}
