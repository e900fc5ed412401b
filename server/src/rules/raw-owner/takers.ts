/** What becomes of a pointer's value where it is passed, stored or returned. No answer means that the variable itself may be needed. */
import { COPIES_ELEMENTS } from '../../engine/library/functions';
import type { Call } from '../../program/bound';
import { constructorsOf, holdsPointers } from '../../program/classes';
import { isLibraryNamespace, wordSet } from '../../program/known-types';
import type { FunctionInfo } from '../../program/symbols';
import { withoutReference, type Type } from '../../program/types';
import { isAssertionName } from '../../syntax/conventions';
import type { Expression } from '../../syntax/tree';
import { withoutParentheses } from '../../syntax/walk';
import { typeAt, type Scene } from './scene';

/** `aliased` by a local, `kept` by something that outlives the call, `adopted` by a new owner, or `unsure`. */
export type Fate = 'borrowed' | 'aliased' | 'kept' | 'adopted' | 'returned' | 'unsure';

/** Library functions that take a pointer variable by reference. */
const REBINDING = wordSet(
  'swap qSwap exchange qExchange tie ref cref addressof advance align forward_as_tuple out_ptr inout_ptr operator>>',
);

function mayRebind(parameter: Type | undefined): boolean {
  if (parameter?.kind !== 'reference' || parameter.toConst) return false;
  return parameter.to.kind === 'unknown' || (parameter.to.kind === 'pointer' && !parameter.rvalue);
}

function takesValue({ program }: Scene, overloads: readonly FunctionInfo[], index: number): boolean {
  return overloads.every((fn) => !mayRebind(program.signatureOf(fn).parameters[index]));
}

function fateInCallee(scene: Scene, fn: FunctionInfo, index: number, isVirtual: boolean): Fate {
  const parameter = scene.program.signatureOf(fn).parameters[index];
  const taken = parameter && withoutReference(parameter);
  if (taken?.kind === 'scalar' || taken?.kind === 'container') return 'borrowed';
  const effect = taken?.kind === 'pointer' ? scene.engine.summaryOf(fn, isVirtual)?.parameters[index] : undefined;
  if (effect) return effect.fate === 'borrows' ? 'borrowed' : effect.fate === 'frees' ? 'adopted' : effect.unsure ? 'unsure' : 'kept';
  return scene.engine.externalEffect(scene.program.qualifiedName(fn), scene.bound.fn) === 'borrows' ? 'borrowed' : 'unsure';
}

/** The fate of argument `index` when an object of the type is made from `count` arguments. */
export function fateInObject(scene: Scene, type: Type, index = 0, count = 1): Fate | undefined {
  switch (type.kind) {
    case 'reference':
      return undefined;
    case 'smart':
      return index === 0 ? 'adopted' : 'kept';
    case 'scalar':
      return type.name === 'bool' ? 'borrowed' : 'unsure';
    case 'container':
      return holdsPointers(scene.program, type.element) ? 'kept' : 'borrowed';
    case 'unknown':
    case 'view':
      return 'unsure';
    case 'class': {
      const constructors = constructorsOf(type.info).filter(({ declaration }) => declaration.parameters.length >= count);
      const bindsReference =
        constructors.length === 0 && type.info.fields.some((field) => scene.program.fieldType(field).kind === 'reference');
      if (bindsReference || !takesValue(scene, constructors, index)) return undefined;
      const [only, second] = constructors.filter((fn) => scene.program.signatureOf(fn).parameters[index]?.kind === 'pointer');
      return only && !second ? fateInCallee(scene, only, index, false) : 'unsure';
    }
    default:
      return 'kept';
  }
}

function overloadsNamed({ program, bound }: Scene, name: string, owner: Type | undefined): FunctionInfo[] {
  const scope = program.scopeOf(bound.fn);
  const entities =
    owner?.kind === 'class'
      ? program.names.member(owner, name).entities
      : [
          ...program.names.resolve({ global: false, parts: [{ text: name }] }, scope).entities,
          ...program
            .viewOf(scope.file)
            .named(name)
            .map(({ entity }) => entity),
        ];
  return entities.filter((entity) => entity.kind === 'function');
}

function fateOutOfView(scene: Scene, call: Call & { kind: 'external' }, index: number): Fate | undefined {
  const { name, qualifier, receiver, callee } = call;
  if (callee || REBINDING.has(name)) return undefined;
  if (name === 'operator<<' || isAssertionName(name)) return 'borrowed';
  const object = receiver?.object && typeAt(scene, receiver.object);
  const owner = object && 'to' in object ? scene.program.names.completed(object.to, scene.bound.fn.scope.file) : object;
  const overloads = owner && owner.kind !== 'class' ? [] : overloadsNamed(scene, name, owner);
  if (overloads.length > 0) return takesValue(scene, overloads, index) ? 'unsure' : undefined;
  if (owner)
    return owner.kind === 'unknown' && /stream$|^std::/.test(owner.name ?? '')
      ? /^(read|write)$/.test(name)
        ? 'borrowed'
        : 'unsure'
      : undefined;
  const effect = scene.engine.externalEffect(name, scene.bound.fn);
  if (effect) return effect === 'frees' ? undefined : effect === 'keeps' ? 'kept' : 'borrowed';
  if (!isLibraryNamespace(qualifier)) return undefined;
  // The last argument of `fill` and its like is a value that they store, not the end of a range.
  const isRange = COPIES_ELEMENTS.test(name) && (index < Math.min(2, call.args.length - 1) || name.startsWith('copy'));
  return isRange ? 'borrowed' : 'unsure';
}

export function fateInCall(scene: Scene, call: Call, argument: Expression): Fate | undefined {
  const index = call.args.findIndex((each) => withoutParentheses(each) === withoutParentheses(argument));
  if (index < 0) return undefined;
  switch (call.kind) {
    case 'function': {
      const { fn } = call;
      const overloads = fn.scope.owner
        ? fn.scope.owner.methods.filter(({ name }) => name === fn.name)
        : overloadsNamed(scene, fn.name, undefined);
      return takesValue(scene, [fn, ...overloads], index) ? fateInCallee(scene, fn, index, call.isVirtual) : undefined;
    }
    case 'construct':
      return fateInObject(scene, call.type, index, call.args.length);
    case 'make':
      return fateInObject(scene, call.type.to, index, call.args.length);
    case 'smart':
      return call.role === 'reset' && index === 0 ? 'adopted' : undefined;
    case 'container':
      if (call.role === 'find' || call.role === 'query' || call.role === 'erase' || !holdsPointers(scene.program, call.type.element)) {
        return 'borrowed';
      }
      return call.role.startsWith('emplace') && call.type.element.kind === 'smart' ? 'adopted' : 'kept';
    case 'external':
      return fateOutOfView(scene, call, index);
    case 'move':
    case 'destructor':
      return undefined;
  }
}
