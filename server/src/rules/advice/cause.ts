import type { Local } from '../../program/bound';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Statement } from '../../syntax/tree';
import type { SmartAdoption } from './adoptions';
import type { NewExpression } from './makeable';

/** What a hint is about. */
export type Advice =
  | { kind: 'owning-local'; fn: FunctionInfo; local: Local }
  | { kind: 'owning-member'; field: FieldInfo }
  | { kind: 'owning-result'; fn: FunctionInfo }
  | { kind: 'adopted-new'; adoption: SmartAdoption; allocation: NewExpression; maker: 'unique' | 'shared' }
  | { kind: 'auto-pointer' }
  | { kind: 'smart-parameter'; fn: FunctionInfo; index: number; form: 'reference' | 'pointer' | 'value' }
  | { kind: 'loop-copy'; loop: Statement & { kind: 'range-for' } }
  | { kind: 'owning-chain'; link: FieldInfo }
  | { kind: 'copyable-owner'; owner: ClassInfo; field: FieldInfo };
