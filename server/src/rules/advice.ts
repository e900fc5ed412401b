import type { ClassInfo, FieldInfo } from '../program/symbols';

/** What a hint is about. */
export type Advice =
  | { kind: 'copyable-owner'; owner: ClassInfo; field: FieldInfo };
