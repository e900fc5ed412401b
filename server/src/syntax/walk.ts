import type { Node } from './parents';
import type { Expression, Name, NamePart, Span, TypeSyntax, Variable } from './tree';

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

function arraySizes(type: TypeSyntax): Node[] {
  const sizes: Node[] = [];
  for (let part = type; ;) {
    if (part.kind === 'pointer' || part.kind === 'reference') {
      part = part.to;
    } else if (part.kind === 'array') {
      if (part.size) sizes.push(part.size);
      part = part.of;
    } else {
      return sizes;
    }
  }
}

function partsOf({ type, initializer }: Variable): Node[] {
  const sizes = arraySizes(type);
  if (!initializer) return sizes;
  return sizes.concat(initializer.style === 'equals' ? initializer.value : initializer.args.items);
}

/** The statements and expressions directly in a node, in source order. A local class's methods have bodies of their own. */
export function childrenOf(node: Node): Node[] {
  switch (node.kind) {
    case 'block':
      return node.statements.slice();
    case 'variables':
      return node.variables.flatMap(partsOf);
    case 'expression':
      return [node.expression];
    case 'if':
      return present(node.init, node.condition, node.then, node.otherwise);
    case 'while':
      return [node.condition, node.body];
    case 'do':
      return [node.body, node.condition];
    case 'for':
      return present(node.init, node.condition, node.step, node.body);
    case 'range-for':
      return [...partsOf(node.variable), node.range, node.body];
    case 'switch':
      return present(node.init, node.condition, node.body);
    case 'case':
    case 'return':
      return present(node.value);
    case 'try':
      return [node.body, ...node.handlers.map((handler) => handler.body)];
    case 'parenthesized':
      return [node.inner];
    case 'member':
      return [node.object];
    case 'index':
      return [node.object, node.index];
    case 'call':
      return [node.callee, ...node.args.items];
    case 'unary':
    case 'update':
    case 'cast':
    case 'delete':
      return [node.operand];
    case 'throw':
    case 'unevaluated':
      return present(node.operand);
    case 'binary':
      return [node.left, node.right];
    case 'assign':
      return [node.target, node.value];
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'new':
      return [...node.placement, ...present(node.size), ...arraySizes(node.type), ...(node.args?.items ?? [])];
    case 'list':
      return node.items.slice();
    case 'lambda':
      return [...present(...node.captures.map((capture) => capture.value)), ...node.parameters.flatMap(partsOf), node.body];
    case 'class':
    case 'alias':
    case 'using':
    case 'enum':
    case 'label':
    case 'goto':
    case 'break':
    case 'continue':
    case 'empty':
    case 'unreadable':
    case 'name':
    case 'this':
    case 'literal':
    case 'opaque':
      return [];
  }
}

/** Visits a node and all below it in source order. Returning `false` skips a node's children. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => boolean | void): void {
  const nodes = [root];
  const parents: (Node | undefined)[] = [undefined];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    if (visit(node, parents.pop()) === false) continue;
    const children = childrenOf(node);
    for (let child = children.pop(); child; child = children.pop()) {
      nodes.push(child);
      parents.push(node);
    }
  }
}

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'parenthesized') inner = inner.inner;
  return inner;
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

/** `a::b`, without template arguments or a leading `::`. */
export function nameText(name: Name): string {
  return name.parts.length === 1 ? lastPart(name).text : name.parts.map((part) => part.text).join('::');
}

export function lastPart(name: Name): NamePart {
  return name.parts[name.parts.length - 1] ?? { text: '' };
}

export function withoutCasts(expression: Expression): Expression {
  const inner = withoutParentheses(expression);
  return inner.kind === 'cast' ? withoutCasts(inner.operand) : inner;
}

type Extent = Pick<Span, 'file' | 'start' | 'end'>;

export function encloses(outer: Extent, inner: Extent): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}
