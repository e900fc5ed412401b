/** How the functions in the workspace use a data member. */
import type { Node } from '../syntax/parents';
import { walk } from '../syntax/walk';
import type { BoundFunction } from './bound';
import type { Program } from './program';
import type { FieldInfo, FunctionInfo } from './symbols';

export interface FieldUse {
  fn: FunctionInfo;
  /** `hidden` is a mention in text that we could not read or type. `given` covers all that may keep or free the value. */
  kind: 'read' | 'assigned' | 'emptied' | 'given' | 'hidden';
}

const EMPTYING_METHODS = /^(reset|clear|erase|pop|swap|remove|resize)/;

/** Nothing when not all its users can be found. */
export function usesOfField(program: Program, field: FieldInfo): FieldUse[] | undefined {
  const home = field.owner.scope.file;
  const isClosed = field.access === 'private' && !field.owner.hasFriends;
  const own = field.owner.methods.flatMap((method) => program.definitionOf(method) ?? []);
  const files = isClosed ? [home, ...program.implementationsOf(home)] : program.filesUsing(field.name, home);
  if (!files) return undefined;
  const uses: FieldUse[] = [];
  for (const fn of new Set([...own, ...files.flatMap((file) => program.symbolsOf(file).bodies)])) {
    if (!program.bodyOf(fn)?.words().has(field.name)) continue;
    const bound = program.bind(fn);
    if ('failure' in bound) uses.push({ fn, kind: 'hidden' });
    else for (const kind of usesIn(bound, field)) uses.push({ fn, kind });
  }
  return uses;
}

function usesIn(bound: BoundFunction, field: FieldInfo): FieldUse['kind'][] {
  const kinds: FieldUse['kind'][] = [];
  const parents = new Map<Node, Node | undefined>();
  for (const target of bound.initialized.values()) if ('field' in target && target.field === field) kinds.push('assigned');
  walk(bound.content.block, (node, parent) => {
    parents.set(node, parent);
    if ((node.kind === 'opaque' || node.kind === 'unreadable') && node.mentions.includes(field.name)) kinds.push('hidden');
    const meaning = node.kind === 'name' || node.kind === 'member' ? bound.typed.get(node)?.meaning : undefined;
    if (meaning?.kind !== 'field' || meaning.name !== field.name) return;
    if (!meaning.field) kinds.push('hidden');
    else if (meaning.field.variable === field.variable) kinds.push(classify(bound, node, parents));
  });
  return kinds;
}

function classify(bound: BoundFunction, node: Node, parents: ReadonlyMap<Node, Node | undefined>): FieldUse['kind'] {
  const parent = parents.get(node);
  switch (parent?.kind) {
    case 'parenthesized':
      return classify(bound, parent, parents);
    case 'member': {
      if (parent.arrow) return 'read';
      return EMPTYING_METHODS.test(parent.name.parts.at(-1)?.text ?? '')
        ? 'emptied'
        : /^(size|empty|push_back|count)$/.test(parent.name.parts.at(-1)?.text ?? '')
          ? 'read'
          : 'given';
    }
    case 'index':
      return bound.typed.get(parent)?.type.kind === 'scalar' ? 'read' : classify(bound, parent, parents);
    case 'assign': {
      if (parent.target !== node) return 'given';
      const { kind } = parent.value;
      const { call } = bound.typed.get(parent.value) ?? {};
      return kind === 'literal' || kind === 'list' || (call?.kind === 'construct' && call.args.length === 0) ? 'emptied' : 'assigned';
    }
    case 'unary':
      return parent.operator === '&' ? 'given' : 'read';
    case 'call': {
      const { call } = bound.typed.get(parent) ?? {};
      const takes = call?.kind === 'move' || (call !== undefined && 'name' in call && /^(swap|exchange)$/.test(call.name));
      return parent.callee === node ? 'read' : takes ? 'emptied' : 'given';
    }
    case 'binary':
      return /^([=!<>]=|<|>|&&|\|\|)$/.test(parent.operator) ? 'read' : 'given';
    case 'if':
    case 'while':
    case 'unevaluated':
      return 'read';
    default:
      return 'given';
  }
}

/** Whether any code but its own destructor makes the member let go of what it holds. */
export function isEverEmptied(program: Program, field: FieldInfo): boolean {
  return (
    usesOfField(program, field)?.some(({ fn, kind }) => kind === 'hidden' || (kind === 'emptied' && fn.name !== `~${field.owner.name}`)) ??
    true
  );
}
