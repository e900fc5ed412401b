/** Status objects: `Status::OK()` and `Status::NotFound(...)` make fixed values, and `ok()` tells them apart. Their names say which. */
import type { Machine } from './machine';
import { ref, type Ref } from './values';

const SUCCESS = /^(is_?)?(ok|okay|success|succeeded|good)(status)?$/i;
const FAILURE = /err|fail|invalid|not_?(found|supported)|corrupt|bad|abort|cancel|timed?_?out/i;

/** The result of a class's own factory. Unless its name tells, it is fixed in a way that we cannot work out. */
export function madeStatus(m: Machine, factory: string): Ref {
  return SUCCESS.test(factory) ? ref(`r%+${m.moment()}`) : FAILURE.test(factory) ? ref(`r%-${m.moment()}`) : m.unknown(true);
}

export function namesStatus(factory: string): boolean {
  return SUCCESS.test(factory) || FAILURE.test(factory);
}

/** Whether the object with this content is known to report success. */
export function isSuccess(content: string): boolean | undefined {
  return content.includes('@') ? undefined : content.startsWith('r%+') ? true : content.startsWith('r%-') ? false : undefined;
}

export function asksForSuccess(method: string): boolean {
  return SUCCESS.test(method);
}
