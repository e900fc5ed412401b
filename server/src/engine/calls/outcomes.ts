/** Status objects: `Status::OK()` and `Status::NotFound(...)` make fixed values, and `ok()` tells them apart. Their names say which. */
import type { Machine } from '../heap/machine';
import { ref, type Ref } from '../heap/values';

const SUCCESS = /^(is_?)?(ok|okay|success|succeeded|good)(status)?$/i;
const FAILURE = /err|fail|invalid|not_?(found|supported)|corrupt|bad|abort|cancel|timed?_?out/i;

/** The result of a class's own factory. Unless its name tells, it is fixed in a way that we cannot work out. */
export function madeStatus(m: Machine, factory: string): Ref {
  return ref(m.terms.at(SUCCESS.test(factory) ? 'success' : FAILURE.test(factory) ? 'failure' : 'blurred', m.moment()));
}

export function namesStatus(factory: string): boolean {
  return SUCCESS.test(factory) || FAILURE.test(factory);
}

export function asksForSuccess(method: string): boolean {
  return SUCCESS.test(method);
}
