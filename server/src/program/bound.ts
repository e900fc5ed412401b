/** A function body with every name resolved and every expression typed. */
import type { ViewRole } from '../library/classes/containers';
import type { ContainerRole, FunctionRow, MemberRow, SmartRole } from '../library/rows';
import type { BodyContent, Capture, Expression, MemberInitializer, Span, Variable } from '../syntax/tree';
import type { ClassInfo, FieldInfo, FunctionInfo } from './symbols';
import type { ContainerType, SmartType, TuplePart, Type } from './types';

export type Lambda = Expression & { kind: 'lambda' };

export interface Local {
  name: string;
  nameSpan: Span;
  /** Absent for a lambda's initialised capture. */
  variable?: Variable;
  /** With `auto` deduced; may be a reference. */
  type: Type;
  role: 'variable' | 'parameter' | 'static' | 'binding';
  /** The lambda that declares it, if any. */
  lambda?: Lambda;
  /** Every place that names it, in order. */
  uses: Expression[];
  /** Its type is out of view and may be a reference, so its address is not known to be a local's. */
  mayBeReference?: boolean;
}

/** What a name or a member access denotes. */
export type Meaning =
  | { kind: 'local'; local: Local }
  /** `field` is absent for a pair's `first` and `second`, and where the class is out of view. */
  | { kind: 'field'; name: string; field?: FieldInfo }
  | { kind: 'global'; id: string }
  /** An enumerator or a constant; `value` where it is known. */
  | { kind: 'constant'; id: string; value?: number }
  | { kind: 'function'; overloads: FunctionInfo[] }
  | { kind: 'unresolved'; name: string };

/** `object` is absent for an implicit `this`. With `arrow`, it is a pointer of some kind to the receiver. */
export interface Receiver {
  object?: Expression;
  arrow: boolean;
}

export interface ContainerCall {
  kind: 'container';
  role: ContainerRole;
  member: MemberRow;
  name: string;
  type: ContainerType;
  receiver: Receiver;
  /** Which alternative of a `variant` or an `any` it asks for. */
  alternative?: Type;
}

/** A function or method that we have no body for. */
export interface ExternalCall {
  kind: 'external';
  name: string;
  qualifier: string;
  receiver?: Receiver;
  /** Set for a call through a value. */
  callee?: Expression;
  /** Set where the name resolves to a function of the library tables. */
  row?: FunctionRow;
  /** The name is declared in view, but the types do not settle which overload runs. */
  isInView?: boolean;
  /** For `std::begin(v)` and its kin, the member that does the same. */
  asMember?: ContainerCall & { args: Expression[] };
  /** For `std::get` and a Qt iterator's `value()`, the part of the pair or tuple. */
  part?: TuplePart;
  /** For a method of a view. */
  viewRole?: ViewRole;
}

/** What a call, or an overloaded operator, does. `args` leaves out the receiver. */
export type Call = { args: Expression[] } & (
  | { kind: 'function'; fn: FunctionInfo; receiver?: Receiver; isVirtual: boolean; returns: Type }
  | { kind: 'construct'; type: Type; braced: boolean }
  /** `make_unique`, `make_shared` and their kin. */
  | { kind: 'make'; type: SmartType }
  /** `std::move` and `std::forward`: casts, and no more. */
  | { kind: 'move' }
  | { kind: 'smart'; role: SmartRole; name: string; type: SmartType; receiver: Receiver }
  | ContainerCall
  | { kind: 'destructor'; type: Type; receiver: Receiver }
  | ExternalCall
);

export interface Typed {
  /** Never a reference. */
  type: Type;
  /** `expiring` is an lvalue under `std::move`. A `value` of unknown type may be any of the three: it is no temporary. */
  category: 'value' | 'lvalue' | 'expiring';
  meaning?: Meaning;
  call?: Call;
  /** A `new` of an alias for an array. */
  isNamedArray?: boolean;
}

export interface BoundCapture {
  local: Local;
  byReference: boolean;
  /** Absent where the capture default brings it in. */
  syntax?: Capture;
}

export interface BoundLambda {
  parameters: Local[];
  captures: BoundCapture[];
  capturesThis: boolean;
  returns: Type;
}

export interface BoundFunction {
  fn: FunctionInfo;
  owner?: ClassInfo;
  content: BodyContent;
  parameters: Local[];
  returns: Type;
  /** Every local, the parameters and those of lambdas included. */
  locals: Local[];
  /** By `Variable`, by a structured binding's name span, or by initialised `Capture`. */
  declared: Map<Span, Local>;
  typed: Map<Expression, Typed>;
  lambdas: Map<Lambda, BoundLambda>;
  /** A constructor's initialisers: each names a field, or a base or the class itself. */
  initialized: Map<MemberInitializer, { field: FieldInfo } | { type: Type }>;
  loopsOverRange: boolean;
  /** The locals that text which could not be read mentions. */
  mentioned: Map<Span, Local[]>;
}
