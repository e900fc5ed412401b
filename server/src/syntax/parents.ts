import type { BodyContent, Expression, Span, Statement, Variable } from './tree';
import { walk } from './walk';

export type Node = Statement | Expression;

const STATEMENTS: ReadonlySet<Node['kind']> = new Set([
  'block',
  'variables',
  'class',
  'alias',
  'using',
  'enum',
  'expression',
  'if',
  'while',
  'do',
  'for',
  'range-for',
  'switch',
  'case',
  'label',
  'goto',
  'break',
  'continue',
  'return',
  'try',
  'empty',
  'unreadable',
]);

export function isStatement(node: Node): node is Statement {
  return STATEMENTS.has(node.kind);
}

/** Upward look-up in one body, the constructor's initialisers included. */
export class Parents {
  /** Every node of the body, in source order. */
  readonly nodes: Node[] = [];
  private readonly entries = new Map<Span, { node: Node; parent?: Node }>();

  constructor(content: BodyContent) {
    for (const root of [...content.initializers.flatMap(({ args }) => args.items), content.block]) {
      walk(root, (node, parent) => {
        this.nodes.push(node);
        this.entries.set(node, { node, parent });
      });
    }
  }

  /** The node that a span of the engine's facts is, if it is one of this body. */
  nodeAt(span: Span): Node | undefined {
    return this.entries.get(span)?.node;
  }

  of(node: Span): Node | undefined {
    return this.entries.get(node)?.parent;
  }

  /** Innermost first. */
  ancestors(node: Span): Node[] {
    const found = [];
    for (let parent = this.of(node); parent; parent = this.of(parent)) found.push(parent);
    return found;
  }

  /** The expression with the parentheses around it. */
  outermost(expression: Expression): Expression {
    const parent = this.of(expression);
    return parent?.kind === 'parenthesized' ? this.outermost(parent) : expression;
  }

  /** What takes the expression's value, through any parentheses. */
  consumer(expression: Expression): Node | undefined {
    return this.of(this.outermost(expression));
  }

  /** The node itself if it is a statement, or the innermost statement around it. */
  statementOf(span: Span): Statement | undefined {
    const node = this.nodeAt(span);
    return node && [node, ...this.ancestors(node)].find(isStatement);
  }

  /** The `variables` statement that declares it. */
  declarationOf(variable: Variable): (Statement & { kind: 'variables' }) | undefined {
    return this.nodes.filter((node) => node.kind === 'variables').find(({ variables }) => variables.includes(variable));
  }
}

const cache = new WeakMap<BodyContent, Parents>();

export function parentsIn(content: BodyContent): Parents {
  let parents = cache.get(content);
  if (!parents) cache.set(content, (parents = new Parents(content)));
  return parents;
}
