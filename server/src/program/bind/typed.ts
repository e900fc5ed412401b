/** The ways to make a `Typed`. */
import type { Expression } from '../../syntax/tree';
import type { Call, ExternalCall, Typed } from '../bound';
import { UNKNOWN, withoutReference, type Type } from '../types';
import type { Binder } from './binder';

export function prvalue(type: Type): Typed {
  return { type, category: 'value' };
}

/** The result of a call or a cast whose declared type may be a reference. */
export function typedAs(binder: Binder, declared: Type, call?: Call): Typed {
  const category = declared.kind !== 'reference' ? 'value' : declared.rvalue ? 'expiring' : 'lvalue';
  return { type: binder.completed(withoutReference(declared)), category, call };
}

export function externalCall(name: string, args: Expression[], more: Partial<ExternalCall> = {}): Call {
  return { kind: 'external', name, qualifier: '', args, ...more };
}

/** A call of which nothing is known, not even whether it returns a reference. */
export function unknownCall(name: string, args: Expression[], more: Partial<ExternalCall> = {}): Typed {
  return { type: UNKNOWN, category: 'value', call: externalCall(name, args, more) };
}
