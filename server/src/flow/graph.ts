/** A function as a control-flow graph of a few operations on values and addresses. */
import type { ContainerRole, FunctionRow, MemberRow, SmartRole } from '../library/rows';
import type { Local } from '../program/bound';
import type { FieldInfo, FunctionInfo } from '../program/symbols';
import type { ContainerType, SmartType, Type } from '../program/types';
import type { Span } from '../syntax/tree';

/** From zero up, a slot that lives as long as its scope; below zero, a value that lives until the statement ends. */
export type Register = number;

export interface Argument {
  register: Register;
  type: Type;
  span: Span;
  /** Unless it is a `value`, the register holds its address. An `expiring` object may be moved from. */
  passing: 'value' | 'lvalue' | 'expiring';
}

export interface CapturedArgument {
  argument: Argument;
  byReference: boolean;
  name: string;
  /** The closure does no more than read it, and read and write the plain data behind it. */
  onlyReads: boolean;
  /** Every call of the closure goes through it. */
  isAlwaysFollowed: boolean;
  /** It is a container that the closure adds to, with the member of this name. */
  growth?: { type: ContainerType; name: string };
}

export type ExitCause = 'return' | 'break' | 'continue' | 'goto' | 'scope' | 'throw';

/** What a jump or an exception has to pass on its way out, innermost first. */
export type Cleanup = { parent: Cleanup | undefined } & (
  | { kind: 'variable'; slot: Register; type: Type }
  /** The part of `this` that a throwing constructor takes down. */
  | { kind: 'construction'; type: Type; whole: boolean }
  | { kind: 'try'; handlers: { type?: Type; block: Block }[] }
);

export interface Loop {
  /** The variables that the loop counts with. */
  counters: Register[];
  /** Where it goes on; absent when only a jump leaves it. */
  exit?: Block;
}

/** A constant whose value we do not know, or the address of a variable out of view. */
export interface UnknownName {
  kind: 'constant' | 'variable';
  text: string;
}

/** A data member, a pair's part, or a member of a class out of view. */
export type Part = FieldInfo | { kind: 'first' | 'second' } | { kind: 'opaque'; name: string };

export type Operation =
  | { op: 'constant'; to: Register; value: number }
  | { op: 'null'; to: Register }
  /** Unknowns with the same `name` are the same value. */
  | { op: 'unknown'; to: Register; name?: UnknownName }
  | { op: 'static'; to: Register; name: string; isLiteral: boolean }
  /** New storage, whose address goes to `to`. A temporary is destroyed when its statement ends. */
  | { op: 'declare'; to: Register; type: Type; local?: Local; isTemporary: boolean; isBlank: boolean }
  | { op: 'alias'; to: Register; from: Register }
  /** Turns a pointer into the address of what it points to, which must be there. */
  | { op: 'dereference'; to: Register; pointer: Register; subject: Span; isImplicit: boolean }
  | { op: 'field'; to: Register; base: Register; member: Part }
  /** Pointer arithmetic. An array decays with `isArray`; `accesses` marks a subscript, and `inPlace` a `+=` or a `-=`. */
  | {
      op: 'offset';
      to: Register;
      base: Register;
      by: Register;
      sign: 1 | -1;
      isArray: boolean;
      accesses: boolean;
      subject: Span;
      inPlace?: boolean;
    }
  | { op: 'step-iterator'; to: Register; iterator: Register; subject: Span }
  /** A cast between unrelated pointer types, which may step out of a member. */
  | { op: 'reinterpret'; to: Register; pointer: Register; mayFail: boolean }
  | { op: 'load'; to: Register; address: Register; type: Type }
  | { op: 'store'; address: Register; value: Register; type: Type; target: Span }
  | { op: 'compute'; to: Register; operator: string; left: Register; right: Register }
  | { op: 'allocate'; to: Register; type: Type; isArray: boolean; origin: 'new' | 'make'; mayFail: boolean; argument?: Register }
  | { op: 'release'; pointer: Register; deallocator: string; type: Type; subject: Span }
  /** We lose sight of the value; `contents` means of what the addressed object holds. */
  | { op: 'escape'; value: Register; contents: boolean }
  /** Sets an object's content: unknown, all zero, or an empty smart pointer or container. */
  | { op: 'fill'; address: Register; with: 'unknown' | 'zero' | 'empty'; type: Type }
  /** Copies or moves one object to another. `elided` is the return of a local, where no copy is made. */
  | {
      op: 'transfer';
      to: Register;
      from: Register;
      type: Type;
      fromType: Type;
      moves: boolean;
      assigns: boolean;
      elided: boolean;
      subject: Span;
      target: Span;
    }
  | { op: 'destroy'; address: Register; type: Type }
  /** With `onlyLooks`, the closure frees and keeps nothing that it is called with. */
  | { op: 'close'; address: Register; captures: CapturedArgument[]; onlyLooks: boolean }
  /** The value in `holder`, or the object that it addresses, refers into what `lender` addresses. */
  | { op: 'tie'; holder: Register; type: Type; lender: Register; name: string }
  /** The object is about to be used, by `method` or by a function that it is passed to. */
  | { op: 'use-borrowed'; address: Register; subject: Span; method?: FunctionInfo }
  /** `result` is the address for an object that is returned by value. */
  | {
      op: 'call';
      to: Register;
      fn: FunctionInfo;
      receiver?: Register;
      args: Argument[];
      result?: Register;
      returns: Type;
      isVirtual: boolean;
      isDiscarded?: boolean;
      cleanup?: Cleanup;
    }
  | {
      op: 'external';
      to: Register;
      name: string;
      qualifier: string;
      row?: FunctionRow;
      /** Its name is declared in view, so no convention applies to it. */
      isInView?: boolean;
      receiver?: Argument;
      callee?: Argument;
      args: Argument[];
      result?: Register;
      returns: Type;
      constructs: boolean;
      isUsed: boolean;
    }
  /** `adopt` takes a raw pointer, and frees it with `deallocator` unless the deleter is beyond us. `alias` is the aliasing constructor. */
  | {
      op: 'smart';
      to: Register;
      role: SmartRole | 'adopt' | 'alias';
      type: SmartType;
      address: Register;
      args: Argument[];
      result?: Register;
      deallocator?: string;
      subject: Span;
    }
  /** `more` asks whether a range-for has another element. */
  | {
      op: 'container';
      to: Register;
      role: ContainerRole | 'more';
      member: MemberRow;
      /** Which alternative of a `variant` it is about. */
      alternative?: Type;
      name: string;
      type: ContainerType;
      address: Register;
      args: Argument[];
      subject: Span;
    }
  | { op: 'statement' }
  | { op: 'end-statement' }
  | { op: 'end-life'; slot: Register; type: Type; cause: ExitCause }
  /** The path may be impossible for reasons out of view: nothing known so far supports a finding. */
  | { op: 'doubt'; unseenThrowIn?: Span }
  | { op: 'loop'; phase: 'enter' | 'head' | 'body' | 'exit'; loop: Loop };

export interface Located {
  id: number;
  site: Span;
  /** Where it is written, when that is outside the function: a default argument, a member's initialiser. */
  inner?: Span;
}

export type Instruction = Operation & Located;

export type Exit =
  | { op: 'jump'; to: Block }
  /** Without `right`, it tests `left` against zero. `isAssumed` marks an assertion's test, and `isValue` one that only makes a `bool`. */
  | {
      op: 'branch';
      operator: '==' | '<';
      left: Register;
      right?: Register;
      whenTrue: Block;
      whenFalse: Block;
      negated: boolean;
      isWritten: boolean;
      onPointers?: boolean;
      isAssumed?: boolean;
      isValue?: boolean;
    }
  | { op: 'return' }
  | { op: 'throw'; type?: Type; cleanup?: Cleanup }
  | { op: 'stop' };

export interface Block {
  /** Its rank in the source; every edge but a loop's or a `goto`'s leads to a higher one. */
  order: number;
  instructions: Instruction[];
  exit?: Exit & Located;
}

export const THIS: Register = 0;
/** The returned value, or the address of the returned object. */
export const RESULT: Register = 1;

export interface Slot {
  local?: Local;
  /** The order of the last block that can read it. */
  lastUse: number;
  /** Its address is used for more than a plain read or write. */
  exposed: boolean;
  /** A loop counts with it, so its value is no flag. */
  isCounter?: boolean;
}

export interface FlowGraph {
  fn: FunctionInfo;
  entry: Block;
  /** The slots that receive the arguments. */
  parameters: Register[];
  slots: Slot[];
  returns: Type;
  instructionCount: number;
}
