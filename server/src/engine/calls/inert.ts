/** Most functions do nothing that could be a fault. Telling so from their types costs far less than running them. */
import { parameterOf } from '../../contracts/contract';
import { assignsPointer, FILLED, FREED, freesGlobal, reachesAny, reachOf, RESHAPED, type Reach } from '../../contracts/reach';
import { mayHandOver } from '../../contracts/results';
import { targetsOf } from '../../contracts/users';
import type { InputIndex } from '../../flow/flows/flow';
import { mayBeFilled } from '../../flow/flows/flows';
import { leavesElements } from '../../library/classes/members';
import type { SpecialEffect } from '../../library/rows';
import type { BoundFunction, Call, Local, Typed } from '../../program/bound';
import { constructorsOf, hasPointerMembers, isAggregate, isOwnedElsewhere } from '../../program/classes';
import type { Program } from '../../program/program';
import type { FieldInfo } from '../../program/symbols';
import { mappedType, type ClassType, type Type } from '../../program/types';
import type { Expression } from '../../syntax/tree';
import type { Services } from '../heap/machine';
import { carriesBorrow, endsInLibrary } from '../library/interest';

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
      return definition?.declaration.body && reachesAny(reachOf(services.program, parameterOf(definition, 'this')), FILLED);
    })
  );
}

/** What the callee may do to the objects that it is given. */
function reachesOf(program: Program, bound: BoundFunction, call: Call & { kind: 'function' }): Reach[] {
  const definition = program.definitionOf(call.fn, bound.fn.scope.file);
  if (!definition?.declaration.body) return [];
  const given = program.signatureOf(call.fn).parameters.flatMap((type, index) => (isChangeable(type) ? [index] : []));
  const inputs: InputIndex[] = call.receiver && !call.fn.declaration.isConst ? ['this', ...given] : given;
  return inputs.map((index) => reachOf(program, parameterOf(definition, index)));
}

function isChangeable(type: Type): boolean {
  return type.kind === 'pointer' || (type.kind === 'reference' && !type.toConst && type.to.kind !== 'scalar');
}

function functionActs({ program, library }: Services, bound: BoundFunction, call: Call & { kind: 'function' }): boolean {
  const { fn, returns, receiver, args } = call;
  const { parameters } = program.signatureOf(fn);
  if ((returns.kind === 'pointer' && returns.isOwner) || library.effectOf(program, { name: program.qualifiedName(fn) }, bound.fn))
    return true;
  if (parameters.some((type) => type.kind === 'smart' && type.family !== 'shared')) return true;
  const mayGive = returns.kind === 'pointer' || returns.kind === 'smart' || parameters.some(mayBeFilled);
  const targets = call.isVirtual && !mayGive ? [] : (targetsOf(program, call, bound.fn) ?? []);
  if (targets.some((target) => (mayGive && mayHandOver(program, target)) || freesGlobal(program, target))) return true;
  const isGivenOwn = [...(receiver?.object ? [receiver.object] : []), ...args].some((arg) => {
    const { meaning, type } = bound.typed.get(arg) ?? {};
    return meaning?.kind === 'local' && meaning.local.role === 'variable' && type?.kind === 'class';
  });
  return reachesOf(program, bound, call).some(
    (reach) =>
      reach.freesItself || reachesAny(reach, isGivenOwn ? FREED | FILLED : FREED) || (isGivenOwn && assignsPointer(program, reach)),
  );
}

function callActs(services: Services, bound: BoundFunction, call: Call): boolean {
  const { program, library } = services;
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
    case 'function':
      return functionActs(services, bound, call);
  }
}

/** Whether something that the expression makes or changes can end while a pointer to it lasts. */
function mayEndEarly(services: Services, bound: BoundFunction, node: Expression, { type, category, meaning, call }: Typed): boolean {
  if (node.kind === 'lambda' || (node.kind === 'unary' && node.operator === '&')) return true;
  if ((call?.kind === 'container' && !leavesElements(call.role)) || (node.kind === 'assign' && type.kind === 'container')) return true;
  if (call?.kind === 'function' && reachesOf(services.program, bound, call).some((reach) => reachesAny(reach, RESHAPED | FILLED)))
    return true;
  const isOwn = category === 'value' || (meaning?.kind === 'local' && meaning.local.type.kind !== 'reference');
  return isOwn && (type.kind === 'container' || type.kind === 'array' || type.kind === 'class' || bound.returns.kind === 'reference');
}

function initialisesOwner(program: Program, { fn, owner, initialized }: BoundFunction): boolean {
  const hasDefault = (field: FieldInfo): boolean => field.variable.initializer !== undefined && program.fieldType(field).kind !== 'scalar';
  if (fn.name === owner?.name && owner.fields.some(hasDefault)) return true;
  return [...initialized.values()].some((target) => 'field' in target && program.fieldType(target.field).kind === 'smart');
}

function allocatesByDefault(call: Call | undefined): boolean {
  const defaults = call?.kind === 'function' ? call.fn.declaration.parameters.slice(call.args.length) : [];
  return defaults.some(({ initializer }) => initializer?.style === 'equals' && initializer.value.kind === 'new');
}

/** Whether the expression makes, frees or moves an owner. */
function acts(services: Services, bound: BoundFunction, node: Expression, { type, call }: Typed): boolean {
  if (node.kind === 'delete') return true;
  if (node.kind === 'new' && type.kind === 'pointer')
    return (type.to.kind === 'unknown' && type.to.row !== undefined) || !isOwnedElsewhere(services.program, type.to, bound.fn);
  if (type.kind === 'smart' && (node.kind === 'assign' || node.kind === 'cast' || type.family === 'auto')) return true;
  if (node.kind === 'assign' && type.kind === 'callable') return true;
  return call !== undefined && (allocatesByDefault(call) || callActs(services, bound, call));
}

function observes(program: Program, bound: BoundFunction, node: Expression, typed: Typed): boolean {
  if (node.kind === 'assign' && canDangle(typed.type)) return true;
  return (node.kind === 'unary' && node.operator === '&' && bound.fn.name === bound.owner?.name) || carriesBorrow(program, bound, typed);
}

/** `isCopiedShallowly` is asked of each class that the function handles. */
export function isInert(services: Services, bound: BoundFunction, isCopiedShallowly: (type: ClassType) => boolean): boolean {
  const { program } = services;
  if (bound.locals.some((local) => startsTracked(services, local)) || initialisesOwner(program, bound)) return false;
  let mayObserve =
    canDangle(bound.returns) ||
    bound.loopsOverRange ||
    bound.lambdas.size > 0 ||
    bound.locals.some(({ role, type }) => role !== 'parameter' && canDangle(type));
  for (const [node, typed] of bound.typed) {
    if (acts(services, bound, node, typed) || (typed.type.kind === 'class' && isCopiedShallowly(typed.type))) return false;
    mayObserve ||= observes(program, bound, node, typed);
  }
  for (const [node, typed] of mayObserve ? bound.typed : [])
    if (mayEndEarly(services, bound, node, typed) || endsInLibrary(typed)) return false;
  return true;
}
