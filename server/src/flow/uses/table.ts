/** One table for each function: how every expression is used, and where it stands. It is built once, from the top down. */
import type { BoundFunction, Lambda, Local } from '../../program/bound';
import { holdsPointers } from '../../program/classes';
import { remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FieldInfo } from '../../program/symbols';
import { isStatement, type Node } from '../../syntax/parents';
import type { Expression, Span, Statement, Variables } from '../../syntax/tree';
import { encloses, walk } from '../../syntax/walk';
import type { Block } from '../graph';
import { wholeGraphOf } from '../graphs';
import { lower } from '../lower';
import { RunOrder } from './order';
import { Roles } from './roles';
import type { LoopStatement, Use, UseRole, Whereabouts } from './use';

/** How a local is declared. It lives until the end of `scope`: a block, or the branch or loop whose head declares it. */
export interface LocalDeclaration extends Whereabouts {
  declaration: Variables;
  scope: Node;
}

interface Standing extends Whereabouts {
  previous?: Statement;
  next?: Statement;
  isInHead: boolean;
}

export function isLoop(node: Node): node is LoopStatement {
  return node.kind === 'for' || node.kind === 'while' || node.kind === 'do' || node.kind === 'range-for';
}

export function isSameField(a: FieldInfo | undefined, b: FieldInfo): boolean {
  return a?.name === b.name && a.owner.scope.path === b.owner.scope.path;
}

function maySkip(by: Expression, operand: Expression): boolean {
  if (by.kind === 'conditional') return by.condition !== operand;
  return by.kind === 'unevaluated' || (by.kind === 'binary' && (by.operator === '&&' || by.operator === '||') && by.right === operand);
}

export class UseTable {
  /** The use of every expression, in source order, the constructor's initialisers and the bodies of lambdas included. */
  readonly all: Use[] = [];
  /** Every statement, in source order. */
  readonly statements: Statement[] = [];
  private readonly uses = new Map<Span, Use>();
  private readonly standings = new Map<Statement, Standing>();
  private readonly declarations = new Map<Local, LocalDeclaration>();
  private readonly orders = new Map<Lambda | undefined, RunOrder>();
  /** The latest statement met in each node. */
  private readonly lastIn = new Map<Node | undefined, Statement>();
  private readonly roles: Roles;

  constructor(
    private readonly program: Program,
    readonly bound: BoundFunction,
  ) {
    this.roles = new Roles(program, bound);
    for (const initializer of bound.content.initializers) {
      for (const item of initializer.args.items) {
        this.add(item, this.roles.inInitializer(initializer, item), {});
        walk(item, (node, parent) => this.visit(node, parent));
      }
    }
    walk(bound.content.block, (node, parent) => this.visit(node, parent));
  }

  /** An expression of another function is not understood. */
  of(node: Expression): Use {
    return this.uses.get(node) ?? { kind: 'unknown', node, outer: node, root: node, isConditional: false };
  }

  /** The use of the expression that a span of the engine's facts is, if it is one of this function. */
  at(span: Span): Use | undefined {
    return this.uses.get(span);
  }

  within(span: Span): Use[] {
    return this.all.filter(({ node }) => encloses(span, node));
  }

  /** The mentions of places that hold pointers: variables, members, and what is reached through them. */
  mentions(): Use[] {
    return this.all.filter(({ node }) => {
      const typed = this.bound.typed.get(node);
      const isPlace = typed?.category === 'lvalue' && node.kind !== 'parenthesized' && node.kind !== 'assign';
      return isPlace && holdsPointers(this.program, typed.type);
    });
  }

  ofLocal(local: Local): Use[] {
    return local.uses.map((node) => this.of(node));
  }

  /** On any object. */
  ofField(field: FieldInfo): Use[] {
    return this.all.filter(({ node }) => {
      const meaning = node.kind === 'name' || node.kind === 'member' ? this.bound.typed.get(node)?.meaning : undefined;
      return meaning?.kind === 'field' && isSameField(meaning.field, field);
    });
  }

  /** The statement that consists of this expression alone. */
  statementFor(node: Expression): Statement | undefined {
    const use = this.of(node);
    return use.kind === 'discarded' && use.isStatement ? use.statement : undefined;
  }

  /** Nothing for a parameter, or the variable of a range-for. */
  declarationOf(local: Local): LocalDeclaration | undefined {
    return this.declarations.get(local);
  }

  whereaboutsOf(statement: Statement): Whereabouts {
    return this.standings.get(statement) ?? {};
  }

  /** Its neighbour in the same block. */
  next(statement: Statement | undefined): Statement | undefined {
    return statement && this.standings.get(statement)?.next;
  }

  previous(statement: Statement | undefined): Statement | undefined {
    return statement && this.standings.get(statement)?.previous;
  }

  /** What runs before what, in the function or in one of its lambdas. The graph is made when it is first asked for. */
  orderIn(lambda?: Lambda): RunOrder {
    let order = this.orders.get(lambda);
    if (!order) {
      const graph = (lambda ? undefined : wholeGraphOf(this.program, this.bound.fn)) ?? lower(this.program, this.bound, lambda);
      this.orders.set(lambda, (order = new RunOrder(graph, this)));
    }
    return order;
  }

  /** In the graph of its function or lambda. */
  blockOf(use: Use): Block | undefined {
    return this.orderIn(use.lambda).pointOf(use)?.block;
  }

  private visit(node: Node, parent: Node | undefined): void {
    if (isStatement(node)) return this.addStatement(node, parent);
    if (!parent) return;
    if (isStatement(parent)) {
      const { loop, lambda, isInHead } = this.standings.get(parent) ?? { isInHead: false };
      const repeats = isLoop(parent) && parent.kind !== 'range-for';
      const role = this.roles.inStatement(parent, node, lambda, isInHead);
      return this.add(node, role, { statement: parent, loop: repeats ? parent : loop, lambda });
    }
    const above = this.of(parent);
    if (parent.kind === 'parenthesized') return this.record({ ...above, node });
    const { statement, loop, lambda, root } = above;
    const isConditional = above.isConditional || maySkip(parent, node);
    this.record({ ...this.roles.inExpression(parent, above, node), statement, loop, lambda, node, outer: node, root, isConditional });
  }

  private add(node: Expression, role: UseRole, whereabouts: Whereabouts): void {
    this.record({ ...role, ...whereabouts, node, outer: node, root: node, isConditional: false });
  }

  private record(use: Use): void {
    this.uses.set(use.node, use);
    this.all.push(use);
  }

  private addStatement(statement: Statement, parent: Node | undefined): void {
    const standing = this.standingIn(parent, statement);
    const last = this.lastIn.get(parent);
    const before = parent?.kind === 'block' && last ? this.standings.get(last) : undefined;
    if (before) [before.next, standing.previous] = [statement, last];
    this.lastIn.set(parent, statement);
    this.standings.set(statement, standing);
    this.statements.push(statement);
    if (statement.kind !== 'variables' || !parent) return;
    for (const variable of statement.variables) {
      const local = this.bound.declared.get(variable);
      if (local) this.declarations.set(local, { ...standing, declaration: statement, scope: parent });
    }
  }

  private standingIn(parent: Node | undefined, statement: Statement): Standing {
    if (!parent || !isStatement(parent)) return { statement, lambda: parent?.kind === 'lambda' ? parent : undefined, isInHead: false };
    const { loop, lambda } = this.whereaboutsOf(parent);
    const isInHead = 'init' in parent && parent.init === statement;
    return { statement, loop: isLoop(parent) && !isInHead ? parent : loop, lambda, isInHead };
  }
}

export const useTableOf: (program: Program, bound: BoundFunction) => UseTable = remembered(
  (program: Program, bound: BoundFunction) => new UseTable(program, bound),
);
