/** Resolves the statements and declarations of a body; `expressions.ts` types its expressions. */
import { followsConvention } from '../../library/conventions';
import { LimitExceeded, MAX_EXPRESSION_DEPTH } from '../../syntax/limits';
import type { BodyContent, Condition, Expression, Span, Statement, TypeSyntax, Variable } from '../../syntax/tree';
import { lastPart, walk } from '../../syntax/walk';
import type { BoundFunction, BoundLambda, Lambda, Local, Typed } from '../bound';
import { failureOf, type Failure } from '../failure';
import type { Program } from '../program';
import { asMemberOf } from '../names';
import { declare, emptyTable, type Entity, type FunctionInfo, type Scope } from '../symbols';
import { decayed, partsOf, pointeeOf, referenceTo, UNKNOWN, VOID, withoutReference, yieldedBy, type Type } from '../types';
import { bindExpression } from './expressions';
import { inferLocalTypes, mayRevealType } from './inferred-types';

/** Never throws: to its callers, a function that fails is one whose body is unknown. */
export function bindFunction(program: Program, fn: FunctionInfo): BoundFunction | { failure: Failure } {
  try {
    const content = program.bodyOf(fn)?.content() ?? { failure: 'it has no body' };
    return 'failure' in content ? { failure: { cause: 'limit', reason: content.failure } } : bindContent(program, fn, content);
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

function bindContent(program: Program, fn: FunctionInfo, content: BodyContent): BoundFunction {
  const binder = new Binder(program, fn, content);
  const { bound } = binder;
  bound.parameters = fn.declaration.parameters
    .map((parameter) => binder.declareParameter(parameter))
    .filter(({ type }) => type.kind !== 'void');
  for (const initializer of content.initializers) {
    for (const item of initializer.args.items) binder.expression(item);
    const field = bound.owner?.fields.find(({ name }) => name === lastPart(initializer.name).text);
    bound.initialized.set(initializer, field ? { field } : { type: program.names.namedType(initializer.name, binder.scope) });
  }
  binder.statement(content.block);
  if (binder.needsInference) inferLocalTypes(bound);
  return bound;
}

/** Types an expression that stands outside any body: a default argument or a member's initialiser. */
export function bindDetached(program: Program, bound: BoundFunction, expression: Expression, scope: Scope): void {
  // What an earlier lowering left may be from before an edit.
  const typed: Map<Span, Typed> = bound.typed;
  walk(expression, (node) => void typed.delete(node));
  new Binder(program, bound.fn, bound.content, { bound, scope }).expression(expression);
}

function elementOf(range: Type): Type {
  if (range.kind === 'container') return yieldedBy(range);
  return range.kind === 'array' ? range.of : range.kind === 'view' ? range.element : UNKNOWN;
}

function deduces(syntax: TypeSyntax): boolean {
  return syntax.kind === 'auto' || ((syntax.kind === 'pointer' || syntax.kind === 'reference') && deduces(syntax.to));
}

/** Whether a type that did not resolve may stand for a reference: it is computed, or named like one. */
function mayHideReference(syntax: TypeSyntax, type: Type): boolean {
  if (type.kind !== 'unknown' || type.row) return false;
  if (syntax.kind !== 'named') return syntax.kind === 'unknown' || syntax.kind === 'decltype';
  const name = type.name ?? '';
  return (
    type.name === undefined ||
    /(^|::)type$/.test(name) ||
    (type.args !== undefined && name.endsWith('_t')) ||
    followsConvention('referenceAlias', name)
  );
}

export class Binder {
  readonly bound: BoundFunction;
  readonly scope: Scope;
  private readonly localTypes = new Map<string, Entity>();
  private readonly blocks: Map<string, Local>[] = [new Map()];
  private readonly openLambdas: { syntax: Lambda; bound: BoundLambda }[] = [];
  private depth = 0;
  private isEvaluated = true;
  needsInference = false;

  constructor(
    readonly program: Program,
    fn: FunctionInfo,
    content: BodyContent,
    detached?: { bound: BoundFunction; scope: Scope },
  ) {
    const outer = detached?.scope ?? program.scopeOf(fn);
    this.scope = { file: outer.file, path: outer.path, parent: outer, localTypes: this.localTypes, resolvedTypes: new Map() };
    this.bound = detached?.bound ?? {
      fn,
      owner: program.ownerOf(fn),
      content,
      parameters: [],
      returns: this.completed(program.signatureOf(fn).returns),
      locals: [],
      declared: new Map(),
      typed: new Map(),
      lambdas: new Map(),
      initialized: new Map(),
      mentioned: new Map(),
      loopsOverRange: false,
    };
  }

  expression(expression: Expression): Typed {
    if (++this.depth > MAX_EXPRESSION_DEPTH)
      throw new LimitExceeded(`an expression in it is more than ${MAX_EXPRESSION_DEPTH} levels deep`);
    // Long `<<` and `+` chains lean left: bind them from the bottom, so that they need no deep stack.
    const chain: Expression[] = [];
    let innermost = expression;
    for (; innermost.kind === 'binary' && !this.bound.typed.has(innermost.left); innermost = innermost.left) chain.push(innermost);
    let typed = this.single(innermost);
    for (const outer of chain.reverse()) typed = this.single(outer);
    this.depth--;
    return typed;
  }

  completed(type: Type): Type {
    return this.program.names.completed(type, this.scope.file);
  }

  typeOf(syntax: TypeSyntax): Type {
    if (syntax.kind !== 'decltype') return this.program.names.typeOf(syntax, this.scope);
    const { type, category, meaning } = this.unevaluated(syntax.operand);
    if (meaning?.kind === 'local') return meaning.local.type;
    if (meaning?.kind === 'field') return meaning.field ? this.program.fieldType(meaning.field) : UNKNOWN;
    return meaning || category === 'value' ? type : referenceTo(type);
  }

  /** Types an operand that never runs, and so captures nothing. */
  unevaluated(operand: Expression): Typed {
    const outer = this.isEvaluated;
    this.isEvaluated = false;
    const typed = this.expression(operand);
    this.isEvaluated = outer;
    return typed;
  }

  /** Finds a local by name, and notes its capture by the lambdas between here and its declaration. */
  useLocal(name: string): Local | undefined {
    const local = this.blocks.findLast((block) => block.has(name))?.get(name);
    if (!local || local.role === 'static' || !this.isEvaluated) return local;
    for (const { syntax, bound } of this.openLambdas.toReversed()) {
      if (syntax === local.lambda) break;
      if (!bound.captures.some((capture) => capture.local === local))
        bound.captures.push({ local, byReference: syntax.captureDefault === '&' });
    }
    return local;
  }

  useThis(): void {
    if (this.isEvaluated) for (const { bound } of this.openLambdas) bound.capturesThis = true;
  }

  mention(place: Span, names: readonly string[]): void {
    this.useThis();
    this.bound.mentioned.set(
      place,
      names.flatMap((name) => this.useLocal(name) ?? []),
    );
  }

  declareParameter(parameter: Variable): Local {
    return this.declareLocal(parameter, parameter.name, parameter.nameSpan, decayed(this.typeOf(parameter.type)), 'parameter', parameter);
  }

  lambda(syntax: Lambda): void {
    const bound: BoundLambda = {
      parameters: [],
      captures: [],
      capturesThis: false,
      returns: syntax.returns ? this.typeOf(syntax.returns) : UNKNOWN,
    };
    const initialised = syntax.captures.flatMap((capture) =>
      capture.value ? [{ capture, type: decayed(this.expression(capture.value).type) }] : [],
    );
    for (const capture of syntax.captures) {
      const local = capture.value ? undefined : this.useLocal(capture.name);
      if (local) bound.captures.push({ local, byReference: capture.byReference, syntax: capture });
      if (capture.name === 'this') bound.capturesThis = true;
    }
    this.openLambdas.push({ syntax, bound });
    this.inBlock(() => {
      for (const { capture, type } of initialised) {
        bound.captures.push({
          local: this.declareLocal(capture, capture.name, capture, type, 'variable'),
          byReference: capture.byReference,
          syntax: capture,
        });
      }
      bound.parameters = syntax.parameters.map((parameter) => this.declareParameter(parameter));
      this.statement(syntax.body);
    });
    this.openLambdas.pop();
    this.bound.lambdas.set(syntax, bound);
  }

  statement(statement: Statement): void {
    switch (statement.kind) {
      case 'block':
        return this.inBlock(() => statement.statements.forEach((inner) => this.statement(inner)));
      case 'variables':
        return statement.variables.forEach((variable) => this.variable(variable));
      case 'expression':
        return void this.expression(statement.expression);
      case 'if':
        return this.inBlock(() => {
          let arm: Statement | undefined = statement;
          for (; arm?.kind === 'if'; arm = arm.otherwise) this.parts(arm.init, arm.condition, arm.then);
          if (arm) this.statement(arm);
        });
      case 'while':
        return this.inBlock(() => this.parts(undefined, statement.condition, statement.body));
      case 'switch':
        return this.inBlock(() => this.parts(statement.init, statement.condition, statement.body));
      case 'do':
        this.statement(statement.body);
        return void this.expression(statement.condition);
      case 'for':
        return this.inBlock(() => {
          this.parts(statement.init, statement.condition, statement.body);
          if (statement.step) this.expression(statement.step);
        });
      case 'range-for':
        return this.inBlock(() => {
          this.bound.loopsOverRange = true;
          this.variable(statement.variable, elementOf(this.expression(statement.range).type));
          this.statement(statement.body);
        });
      case 'case':
        return void (statement.value && this.expression(statement.value));
      case 'return':
        return this.noteReturn(statement.value ? decayed(this.expression(statement.value).type) : VOID);
      case 'try':
        this.statement(statement.body);
        return statement.handlers.forEach((handler) =>
          this.inBlock(() => {
            if (handler.parameter) this.declareParameter(handler.parameter);
            this.statement(handler.body);
          }),
        );
      case 'class':
      case 'alias':
      case 'using':
      case 'enum':
        return this.localDeclaration(statement);
      case 'unreadable':
        return this.mention(statement, statement.mentions);
      default:
    }
  }

  private localDeclaration(declaration: Statement & { kind: 'class' | 'alias' | 'using' | 'enum' }): void {
    const table = emptyTable();
    declare(declaration, this.scope, 'public', table);
    if (declaration.kind === 'alias') this.program.names.typeOf(declaration.type, this.scope);
    for (const [name, [entry]] of table.entries) if (entry) this.localTypes.set(name, entry.entity);
  }

  private single(expression: Expression): Typed {
    let typed = this.bound.typed.get(expression);
    if (!typed) this.bound.typed.set(expression, (typed = bindExpression(this, expression)));
    this.needsInference ||= mayRevealType(expression, typed);
    return typed;
  }

  private inBlock(work: () => void): void {
    this.blocks.push(new Map());
    work();
    this.blocks.pop();
  }

  private parts(init: Statement | undefined, condition: Condition | undefined, body: Statement): void {
    if (init) this.statement(init);
    if (condition?.kind === 'variables') this.statement(condition);
    else if (condition) this.expression(condition);
    this.inBlock(() => this.statement(body));
  }

  private noteReturn(type: Type): void {
    const lambda = this.openLambdas.at(-1);
    const deduces = lambda ? !lambda.syntax.returns : this.bound.fn.declaration.returns?.kind === 'auto';
    const target = lambda?.bound ?? this.bound;
    if (deduces && target.returns === UNKNOWN) target.returns = type;
  }

  private variable(variable: Variable, source?: Type): void {
    const { initializer } = variable;
    const values = !initializer ? [] : initializer.style === 'equals' ? [initializer.value] : initializer.args.items;
    const role = variable.isStatic ? 'static' : 'variable';
    // No block declares a name twice: this is a statement after a macro, misread as a declaration.
    if (variable.name !== '' && this.blocks.at(-1)?.has(variable.name)) return this.mention(variable, [variable.name]);
    if (!deduces(variable.type)) {
      this.declareLocal(variable, variable.name, variable.nameSpan, this.typeOf(variable.type), role, variable);
      return values.forEach((value) => this.expression(value));
    }
    const given = source ?? values.map((value) => this.expression(value).type)[0] ?? UNKNOWN;
    const type = this.deduce(variable.type, given);
    this.declareLocal(variable, variable.name, variable.nameSpan, type, role, variable);
    const parts = variable.bindings ? this.boundParts(withoutReference(type)) : [];
    variable.bindings?.forEach(({ name, nameSpan }, index) =>
      this.declareLocal(nameSpan, name, nameSpan, parts[index] ?? UNKNOWN, 'binding'),
    );
  }

  /** The types that a structured binding gives its names. */
  private boundParts(whole: Type): Type[] {
    if (whole.kind === 'pair') return partsOf(whole).map(({ type }) => withoutReference(type));
    if (whole.kind !== 'class' || whole.info.members.has('get')) return [];
    return whole.info.fields.map((field) => withoutReference(asMemberOf(this.program.fieldType(field), whole)));
  }

  private deduce(syntax: TypeSyntax, given: Type): Type {
    const toConst = (syntax.kind === 'pointer' || syntax.kind === 'reference') && 'isConst' in syntax.to && syntax.to.isConst;
    if (syntax.kind === 'reference') return { kind: 'reference', to: given, toConst, rvalue: false };
    if (syntax.kind === 'pointer' && given.kind !== 'pointer') return { kind: 'pointer', to: pointeeOf(given) ?? UNKNOWN, toConst };
    return decayed(given);
  }

  private declareLocal(key: Span, name: string, nameSpan: Span, type: Type, role: Local['role'], variable?: Variable): Local {
    const local: Local = { name, nameSpan, variable, type: this.completed(type), role, lambda: this.openLambdas.at(-1)?.syntax, uses: [] };
    if (variable && mayHideReference(variable.type, type)) local.mayBeReference = true;
    this.bound.locals.push(local);
    this.bound.declared.set(key, local);
    if (name !== '') this.blocks.at(-1)?.set(name, local);
    return local;
  }
}
