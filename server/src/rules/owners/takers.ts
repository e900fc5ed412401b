/** What becomes of a pointer's value where it is passed, stored or returned. No answer means that the variable itself may be needed. */
import type { Use } from '../../flow/uses/use';
import { isLibraryNamespace } from '../../library/lookup';
import { wordSet } from '../../library/words';
import type { Call } from '../../program/bound';
import { constructorsOf, holdsPointers } from '../../program/classes';
import type { FunctionInfo } from '../../program/symbols';
import { withoutReference, type Type } from '../../program/types';
import { isAssertionName } from '../../syntax/conventions';
import type { Expression } from '../../syntax/tree';
import { callOf, localOf, typeOf, useOf, type Site } from '../advice/site';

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

function takesValue({ program }: Site, overloads: readonly FunctionInfo[], index: number): boolean {
  return overloads.every((fn) => !mayRebind(program.signatureOf(fn).parameters[index]));
}

function fateInCallee(site: Site, fn: FunctionInfo, index: number, isVirtual: boolean): Fate {
  const parameter = site.program.signatureOf(fn).parameters[index];
  const taken = parameter && withoutReference(parameter);
  if (taken?.kind === 'scalar' || taken?.kind === 'container') return 'borrowed';
  const effect = taken?.kind === 'pointer' ? site.engine.summaryOf(fn, isVirtual)?.parameters[index] : undefined;
  if (effect) return effect.fate === 'borrows' ? 'borrowed' : effect.fate === 'frees' ? 'adopted' : effect.unsure ? 'unsure' : 'kept';
  return site.engine.externalEffect({ name: site.program.qualifiedName(fn) }, site.bound.fn) === 'borrows' ? 'borrowed' : 'unsure';
}

/** The fate of argument `index` when an object of the type is made from `count` arguments. */
function fateInObject(site: Site, type: Type, index = 0, count = 1): Fate | undefined {
  switch (type.kind) {
    case 'reference':
      return undefined;
    case 'smart':
      return index === 0 ? 'adopted' : 'kept';
    case 'scalar':
      return type.name === 'bool' ? 'borrowed' : 'unsure';
    case 'container':
      return holdsPointers(site.program, type.element) ? 'kept' : 'borrowed';
    case 'unknown':
    case 'view':
      return 'unsure';
    case 'class': {
      const constructors = constructorsOf(type.info).filter(({ declaration }) => declaration.parameters.length >= count);
      const bindsReference =
        constructors.length === 0 && type.info.fields.some((field) => site.program.fieldType(field).kind === 'reference');
      if (bindsReference || !takesValue(site, constructors, index)) return undefined;
      const [only, second] = constructors.filter((fn) => site.program.signatureOf(fn).parameters[index]?.kind === 'pointer');
      return only && !second ? fateInCallee(site, only, index, false) : 'unsure';
    }
    default:
      return 'kept';
  }
}

function overloadsNamed({ program, bound }: Site, name: string, owner: Type | undefined): FunctionInfo[] {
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

function fateOutOfView(site: Site, call: Call & { kind: 'external' }, index: number): Fate | undefined {
  const { name, receiver, callee } = call;
  if (callee || REBINDING.has(name)) return undefined;
  if (name === 'operator<<' || isAssertionName(name)) return 'borrowed';
  const object = receiver?.object && typeOf(site, receiver.object);
  const owner = object && 'to' in object ? site.program.names.completed(object.to, site.bound.fn.scope.file) : object;
  const overloads = owner && owner.kind !== 'class' ? [] : overloadsNamed(site, name, owner);
  if (overloads.length > 0) return takesValue(site, overloads, index) ? 'unsure' : undefined;
  if (!owner) return fateInLibrary(site, call, index);
  if (owner.kind !== 'unknown' || !/stream$|^std::/.test(owner.name ?? '')) return undefined;
  return name === 'read' || name === 'write' ? 'borrowed' : 'unsure';
}

function fateInLibrary(site: Site, call: Call & { kind: 'external' }, index: number): Fate | undefined {
  const { qualifier, row } = call;
  const effect = site.engine.externalEffect(call, site.bound.fn);
  if (effect) return effect === 'frees' ? undefined : effect === 'keeps' ? 'kept' : 'borrowed';
  if (!isLibraryNamespace(qualifier)) return undefined;
  const use = row?.takes?.[index];
  const isRange = use === 'range' || use === 'reorders' || use === 'output' || (use === 'value' && !row?.does);
  return isRange ? 'borrowed' : 'unsure';
}

function fateInCall(site: Site, call: Call, index: number): Fate | undefined {
  switch (call.kind) {
    case 'function': {
      const { fn } = call;
      const overloads = fn.scope.owner
        ? fn.scope.owner.methods.filter(({ name }) => name === fn.name)
        : overloadsNamed(site, fn.name, undefined);
      return takesValue(site, [fn, ...overloads], index) ? fateInCallee(site, fn, index, call.isVirtual) : undefined;
    }
    case 'smart':
      return call.role === 'reset' && index === 0 ? 'adopted' : undefined;
    case 'container':
      if (call.role === 'find' || call.role === 'query' || call.role === 'erase' || !holdsPointers(site.program, call.type.element)) {
        return 'borrowed';
      }
      return call.role.startsWith('emplace') && call.type.element.kind === 'smart' ? 'adopted' : 'kept';
    case 'external':
      return fateOutOfView(site, call, index);
    default:
      return undefined;
  }
}

function fateInCopy(site: Site, { to, into }: Use<'copied'>): Fate | undefined {
  const call = into.kind === 'assignment' ? callOf(site, into.by) : undefined;
  if (call) return fateInCall(site, call, 0);
  const local = into.kind === 'variable' ? into.local : into.kind === 'assignment' ? localOf(site, into.by.target) : undefined;
  if (local?.type.kind !== 'pointer' && local?.type.kind !== 'view') return fateInObject(site, to);
  return local.role === 'static' ? 'kept' : 'aliased';
}

function fateOfDerived(site: Site, by: Expression, isComputed: boolean): Fate | undefined {
  const onward = (computed: boolean): Fate | undefined => fateOf(site, useOf(site, by), computed) ?? (computed ? 'unsure' : undefined);
  const { kind } = typeOf(site, by);
  if (by.kind === 'conditional') return onward(isComputed);
  if (by.kind === 'cast') return by.type.kind === 'reference' ? undefined : kind === 'pointer' ? onward(true) : 'unsure';
  if (by.kind !== 'binary' || (by.operator !== '+' && by.operator !== '-')) return undefined;
  return kind === 'scalar' ? 'borrowed' : onward(true);
}

/** `isComputed` where the used value is not the variable itself, but was computed from it. */
export function fateOf(site: Site, use: Use, isComputed = false): Fate | undefined {
  switch (use.kind) {
    case 'tested':
    case 'compared':
    case 'arrow':
    case 'star':
      return 'borrowed';
    case 'dot':
    case 'index':
      return isComputed ? 'borrowed' : undefined;
    case 'deleted':
      return isComputed ? 'adopted' : undefined;
    case 'derived':
      return fateOfDerived(site, use.by, isComputed);
    case 'copied':
      return fateInCopy(site, use);
    case 'passed':
      return use.constructs ? fateInObject(site, use.constructs, use.index, use.count) : use.call && fateInCall(site, use.call, use.index);
    case 'returned':
      return use.lambda ? 'unsure' : use.to.kind === 'pointer' ? 'returned' : fateInObject(site, use.to);
    default:
      return undefined;
  }
}
