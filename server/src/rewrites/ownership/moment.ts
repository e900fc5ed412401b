/** Whether anything can tell a `delete` from destruction at the end of the scope. */
import type { Local } from '../../program/bound';
import { destructorOf, isFullyInView, lineageOf } from '../../program/classes';
import { asMemberOf } from '../../program/names';
import type { Program } from '../../program/program';
import type { ClassInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import { holdsNode, initialisedBy, isInLambda, localAt, typeAt, type Scene } from '../../rules/raw-owner/scene';
import type { Source, Target } from '../../rules/raw-owner/sources';
import type { Node } from '../../syntax/parents';
import type { Block, Expression, Statement } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';

function runsCode(program: Program, info: ClassInfo): boolean {
  const destructor = destructorOf(info);
  const definition = destructor && program.definitionOf(destructor);
  const content = definition && program.bodyOf(definition)?.content();
  const isEmpty =
    !destructor ||
    definition?.declaration.special === 'default' ||
    (content !== undefined && 'block' in content && content.block.statements.length === 0);
  return !isEmpty || info.members.has('operator delete') || info.members.has('operator delete[]');
}

/** Whether destroying it does no more than give memory back. `isExact` rules out a derived class. */
export function isQuiet(program: Program, type: Type, isExact = true, seen = new Set<ClassInfo>()): boolean {
  switch (type.kind) {
    case 'unknown':
    case 'callable':
      return false;
    case 'array':
      return isQuiet(program, type.of, true, seen);
    case 'container':
      return isQuiet(program, type.element, true, seen);
    case 'pair':
      return isQuiet(program, type.first, true, seen) && isQuiet(program, type.second, true, seen);
    case 'smart':
      return type.family === 'unique' && !type.deleter && isQuiet(program, type.to, false, seen);
    case 'class': {
      if (seen.has(type.info)) return false;
      const lineage = lineageOf(program, type.info);
      const inner = new Set([...seen, type.info]);
      return (
        isFullyInView(program, type.info) &&
        lineage.every(
          (part) =>
            !runsCode(program, part) &&
            (isExact || !destructorOf(part)?.declaration.isVirtual) &&
            part.fields.every((field) =>
              isQuiet(program, asMemberOf(program.fieldType(field), part === type.info ? type : undefined), true, inner),
            ),
        )
      );
    }
    default:
      return true;
  }
}

export function holdsQuietObjects(program: Program, { pointee, isArray }: Target, sources: readonly Source[]): boolean {
  return sources.every(
    ({ kind, made, scene }) =>
      kind === 'null' ||
      isQuiet(program, program.names.completed(made ?? pointee, scene.bound.fn.scope.file), made !== undefined || isArray),
  );
}

/** Whether other code may have been given the local's address, or that of a part of it. */
export function isLent(scene: Scene, local: Local): boolean {
  const { parents, bound, program } = scene;
  const isValue = local.type.kind === 'scalar' || local.type.kind === 'pointer';
  const lends = (node: Expression): boolean => {
    const outer = parents.outermost(node);
    const parent = parents.of(outer);
    switch (parent?.kind) {
      case 'unary':
        return parent.operator === '&';
      case 'member':
      case 'index':
        return !isValue && parent.object === outer && lends(parent);
      case 'variables':
        return (!isValue && typeAt(scene, outer).kind !== 'scalar') || initialisedBy(scene, outer)?.type.kind === 'reference';
      case 'new':
        return parent.size !== outer && (!isValue || mayBindInConstructor(program, typeAt(scene, parent)));
      case 'call': {
        if (parent.callee === outer)
          return (
            ['pointer', 'view', 'iterator'].includes(typeAt(scene, parent).kind) ||
            (bound.typed.get(parent)?.category === 'lvalue' && lends(parent))
          );
        const call = bound.typed.get(parent)?.call;
        if (call?.kind === 'external' && typeAt(scene, outer).kind === 'scalar') return call.receiver !== undefined || call.name === 'ref';
        if (call?.kind === 'make' || call?.kind === 'construct') return !isValue || mayBindInConstructor(program, call.type);
        const parameter = call?.kind === 'function' ? program.signatureOf(call.fn).parameters[call.args.indexOf(outer)] : undefined;
        return parameter?.kind === 'reference' || (typeAt(scene, outer).kind !== 'scalar' && !isValue);
      }
      default:
        return false;
    }
  };
  return (
    local.type.kind === 'reference' ||
    local.role === 'static' ||
    local.uses.some((use) => lends(use) || (isInLambda(scene, use) && !local.lambda))
  );
}

function mayBindInConstructor(program: Program, made: Type): boolean {
  const type = made.kind === 'pointer' || made.kind === 'smart' ? made.to : made;
  if (type.kind !== 'class') return type.kind === 'unknown';
  return lineageOf(program, type.info).some(
    (part) =>
      part.fields.some((field) => program.fieldType(field).kind === 'reference') ||
      part.methods.some(
        (method) =>
          method.name === part.name &&
          program.signatureOf(method).parameters.some((each) => each.kind === 'reference' && each.to.kind !== 'class'),
      ),
  );
}

/** The statements that run after this one until `scope` is left; nothing where a loop, a label or a handler makes that unclear. */
export function continuationOf({ parents }: Scene, statement: Statement, scope: Block): Statement[] | undefined {
  const following: Statement[] = [];
  for (let inner: Node = statement; inner !== scope;) {
    const parent = parents.of(inner);
    if (parent?.kind !== 'block' && parent?.kind !== 'if') return undefined;
    for (const next of parent.kind === 'block' ? parent.statements.slice(parent.statements.findIndex((each) => each === inner) + 1) : []) {
      following.push(next);
      const within = parents.ancestors(next).filter((outer) => encloses(scope, outer));
      if (next.kind === 'return') return following;
      if (next.kind === 'goto' || next.kind === 'label' || next.kind === 'case') return undefined;
      if (next.kind === 'break' || next.kind === 'continue') return within.some((outer) => 'body' in outer) ? undefined : following;
      if (next.kind === 'expression' && next.expression.kind === 'throw') {
        return within.some(({ kind }) => kind === 'try') ? undefined : following;
      }
    }
    inner = parent;
  }
  return following;
}

/** Whether the statement touches nothing that a destructor could reach. */
export function isInert(scene: Scene, statement: Statement): boolean {
  if (!['return', 'break', 'continue', 'empty'].includes(statement.kind)) return false;
  return !holdsNode(statement, (node) => {
    switch (node.kind) {
      case 'return':
      case 'break':
      case 'continue':
      case 'empty':
      case 'literal':
      case 'parenthesized':
      case 'conditional':
        return false;
      case 'unary':
        return node.operator === '*' || node.operator === '&' || typeAt(scene, node.operand).kind !== 'scalar';
      case 'binary':
        return [node.left, node.right].some((side) => typeAt(scene, side).kind !== 'scalar');
      case 'name': {
        const local = localAt(scene, node);
        return local ? isLent(scene, local) : scene.bound.typed.get(node)?.meaning?.kind !== 'constant';
      }
      default:
        return true;
    }
  });
}

/** The locals of `scope` that are declared after `offset` and alive at `statement`: they go before an owner declared at `offset` does. */
export function localsGoingFirst({ bound, parents }: Scene, scope: Block, offset: number, statement?: Statement): Local[] {
  return bound.locals.filter(({ variable, role, nameSpan }) => {
    if (role === 'static' || nameSpan.start <= offset || !encloses(scope, nameSpan) || (statement && nameSpan.start > statement.start)) {
      return false;
    }
    const declaration = variable && parents.declarationOf(variable);
    const home = declaration && parents.of(declaration);
    return !statement || !home || encloses(home, statement);
  });
}

/** Whether the end of the scope can take the statement's place for an object whose destructor runs code. */
export function isLastThingDone(scene: Scene, last: Statement, scope: Block, declaredAt: number): boolean {
  const following = continuationOf(scene, last, scope);
  return (
    following !== undefined &&
    following.every((next) => isInert(scene, next)) &&
    localsGoingFirst(scene, scope, declaredAt, last).every((local) => isQuiet(scene.program, local.type) && !isLent(scene, local))
  );
}
