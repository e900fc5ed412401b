/** Status objects whose class is out of view: `Status::NotFound(...)` makes a fixed value, and `ok()` tells which. */
import { statusFieldsOf } from '../../contracts/classes';
import { followsConvention } from '../../library/conventions';
import { roleOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Machine } from '../heap/machine';
import { ref, type Ref } from '../heap/values';

/** Unless its name tells, the result of a class's own factory is fixed in a way that we cannot work out. */
export function madeStatus(m: Machine, factory: string): Ref {
  const kind = asksForSuccess(factory) ? 'success' : followsConvention('failure', factory) ? 'failure' : 'blurred';
  return ref(m.terms.at(kind, m.moment()));
}

export function namesStatus(factory: string): boolean {
  return asksForSuccess(factory) || followsConvention('failure', factory);
}

export function asksForSuccess(method: string): boolean {
  return followsConvention('success', method);
}

/** A static method that returns an object of its own class. */
export function makesOwnClass(program: Program, fn: FunctionInfo): boolean {
  const { returns } = program.signatureOf(fn);
  return returns.kind === 'class' && returns.info === program.ownerOf(fn) && roleOf(program, fn) === 'function';
}

/** The member by which callers tell a returned object's outcomes apart. */
export function statusFieldOf(program: Program, type: Type): FieldInfo | undefined {
  return type.kind === 'class' ? statusFieldsOf(program, type.info)[0] : undefined;
}
