/** Most functions do nothing that could be a fault. Telling so from their types costs far less than running them. */
import type { SpecialEffect } from '../../library/rows';
import type { BoundFunction, Call, Local, Typed } from '../../program/bound';
import { constructorsOf, hasPointerMembers, isAggregate, isOwnedElsewhere, overridersOf } from '../../program/classes';
import { leavesElements } from '../../library/classes/members';
import { mappedType, type ClassType, type Type } from '../../program/types';
import type { Expression } from '../../syntax/tree';
import { carriesBorrow, endsInLibrary } from '../library/interest';
import type { Services } from '../heap/machine';
import { canHandOver, LETS_GO, MAKES, RESHAPES } from './traits';

const ACTING: ReadonlySet<SpecialEffect> = new Set<SpecialEffect>(['shares-this', 'deletes-elements', 'detaches', 'launches']);

function canDangle({ kind }: Type): boolean {
  return kind === 'pointer' || kind === 'reference' || kind === 'view' || kind === 'iterator' || kind === 'callable';
}

/** A variable that starts unset, or as an owner. */
function startsTracked(services: Services, { type, variable, role }: Local): boolean {
  if (role !== 'variable') return false;
  const isBare = !variable?.initializer && (type.kind === 'pointer' || (type.kind === 'array' && type.of.kind === 'pointer'));
  if (type.kind !== 'class' || !hasPointerMembers(services.program, type.info)) return isBare || type.kind === 'smart';
  return (
    isAggregate(type.info) ||
    constructorsOf(type.info).some((constructor) => {
      const definition = services.program.definitionOf(constructor);
      return definition?.declaration.body && services.traits.mentions(definition, MAKES);
    })
  );
}

function callActs(services: Services, bound: BoundFunction, call: Call): boolean {
  const { program, traits, library } = services;
  switch (call.kind) {
    case 'make':
    case 'destructor':
      return true;
    case 'smart':
      return call.role !== 'query';
    case 'construct':
      return call.type.kind === 'smart';
    case 'move':
      return call.args.some((arg) => bound.typed.get(arg)?.type.kind === 'smart');
    case 'container':
      return /smart|callable/.test(mappedType(call.type).kind) && !leavesElements(call.role);
    case 'external': {
      const effect = library.effectOf(program, call, bound.fn);
      return effect === 'allocates' || effect === 'frees' || (call.row?.does !== undefined && ACTING.has(call.row.does));
    }
    case 'function': {
      const { fn, returns, receiver, args } = call;
      if ((returns.kind === 'pointer' && returns.isOwner) || library.effectOf(program, { name: program.qualifiedName(fn) }, bound.fn))
        return true;
      if (program.signatureOf(fn).parameters.some((type) => type.kind === 'smart' && type.family !== 'shared')) return true;
      const definitions = (call.isVirtual && canHandOver(program, fn) ? (overridersOf(program, fn, bound.fn.scope.file) ?? []) : [fn])
        .flatMap((target) => program.definitionOf(target, bound.fn.scope.file) ?? [])
        .filter(({ declaration }) => declaration.body);
      const objects = [...(receiver?.object ? [receiver.object] : []), ...args].map((arg) => bound.typed.get(arg));
      const isGivenOwn = objects.some(
        (typed) => typed?.meaning?.kind === 'local' && typed.meaning.local.role === 'variable' && typed.type.kind === 'class',
      );
      return definitions.some(
        (definition) =>
          (canHandOver(program, fn) && traits.allocates(definition)) ||
          ((receiver !== undefined || args.length > 0) && traits.mentions(definition, LETS_GO)) ||
          ((isGivenOwn || returns.kind === 'smart') && traits.mentions(definition, MAKES)),
      );
    }
  }
}

/** Whether something that the expression makes or changes can end while a pointer to it lasts. */
function mayEndEarly(services: Services, bound: BoundFunction, node: Expression, { type, category, meaning, call }: Typed): boolean {
  if (node.kind === 'lambda' || (node.kind === 'unary' && node.operator === '&')) return true;
  if ((call?.kind === 'container' && !leavesElements(call.role)) || (node.kind === 'assign' && type.kind === 'container')) return true;
  const definition = call?.kind === 'function' ? services.program.definitionOf(call.fn, bound.fn.scope.file) : undefined;
  if (definition?.declaration.body && [RESHAPES, MAKES].some((words) => services.traits.mentions(definition, words))) return true;
  const isOwn = category === 'value' || (meaning?.kind === 'local' && meaning.local.type.kind !== 'reference');
  return isOwn && (type.kind === 'container' || type.kind === 'array' || type.kind === 'class' || bound.returns.kind === 'reference');
}

/** `isCopiedShallowly` is asked of each class that the function handles. */
export function isInert(services: Services, bound: BoundFunction, isCopiedShallowly: (type: ClassType) => boolean): boolean {
  const { program } = services;
  if (bound.locals.some((local) => startsTracked(services, local))) return false;
  const initialisesOwner = [...bound.initialized.values()].some(
    (target) => 'field' in target && program.fieldType(target.field).kind === 'smart',
  );
  const hasDefaults =
    bound.fn.name === bound.owner?.name &&
    bound.owner.fields.some((field) => field.variable.initializer && program.fieldType(field).kind !== 'scalar');
  if (initialisesOwner || hasDefaults) return false;
  let mayObserve =
    canDangle(bound.returns) ||
    bound.loopsOverRange ||
    bound.lambdas.size > 0 ||
    bound.locals.some(({ role, type }) => role !== 'parameter' && canDangle(type));
  let mayEnd = false;
  for (const [node, typed] of bound.typed) {
    const { type, call } = typed;
    if (
      node.kind === 'delete' ||
      (node.kind === 'new' &&
        type.kind === 'pointer' &&
        ((type.to.kind === 'unknown' && type.to.row) || !isOwnedElsewhere(program, type.to, bound.fn)))
    )
      return false;
    if (
      (type.kind === 'smart' && (node.kind === 'assign' || node.kind === 'cast' || type.family === 'auto')) ||
      (type.kind === 'callable' && node.kind === 'assign') ||
      (call && callActs(services, bound, call))
    )
      return false;
    if (
      call?.kind === 'function' &&
      call.fn.declaration.parameters
        .slice(call.args.length)
        .some(({ initializer }) => initializer?.style === 'equals' && initializer.value.kind === 'new')
    )
      return false;
    if (type.kind === 'class' && isCopiedShallowly(type)) return false;
    mayObserve ||=
      (node.kind === 'assign' && canDangle(type)) ||
      (node.kind === 'unary' && node.operator === '&' && bound.fn.name === bound.owner?.name);
    mayObserve ||= carriesBorrow(program, bound, node, typed);
    mayEnd ||= mayEndEarly(services, bound, node, typed) || endsInLibrary(typed);
    if (mayObserve && mayEnd) return false;
  }
  return true;
}
