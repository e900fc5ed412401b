import type { FlowGraph, Instruction, Located, Register } from '../flow/graph';
import { cached, isSameList } from '../program/memo';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import type { ClassType, Type } from '../program/types';
import { quoted } from '../syntax/quoting';
import type { Span } from '../syntax/tree';
import { textOf } from '../syntax/walk';
import type { Deallocator, Fault, FaultDetail, ParameterEffect, Place, Summary } from './facts';
import { FUNCTION_STEPS, STEPS_PER_INSTRUCTION, SUMMARY_DEPTH } from './limits';
import { decisionsSince, State } from './state';
import type { Storyteller } from './storyteller';
import type { Traits } from './traits';
import { numberedRefs, ref, type Ref, type Value } from './values';

export type InstructionOf<Op extends Instruction['op']> = Extract<Instruction, { op: Op }>;

/** What code out of view does, as far as it is known. */
export interface Library {
  smart(m: Machine, instruction: InstructionOf<'smart'>): void;
  container(m: Machine, instruction: InstructionOf<'container'>): void;
  /** Gives false when the call never returns. */
  external(m: Machine, instruction: InstructionOf<'external'>): boolean;
  /** The same for a function in view that the configuration speaks of; nothing when it does not. */
  configured(m: Machine, instruction: InstructionOf<'call'>): boolean | undefined;
  /** The object behind a `gsl::owner` that a function out of view returns. */
  owned(m: Machine, type: Type): Ref;
  effectOf(program: Program, name: string, from: FunctionInfo): 'borrows' | 'frees' | 'keeps' | 'allocates' | undefined;
}

/** `touched` holds the first steps of the paths that a callee may change; the empty step means all. */
export interface Effect extends ParameterEffect {
  touched: ReadonlySet<string>;
  /** The first steps whose own pointer stays as it is, while what lies behind it may change. */
  touchedBehind: ReadonlySet<string>;
  /** What it `yields` replaces the old value, which it neither frees nor keeps. */
  overwrites?: boolean;
  /** It is kept nowhere but in these arguments, which only observe it. */
  shownTo?: readonly number[];
}

export interface DetailedSummary extends Summary {
  parameters: Effect[];
  receiver: Effect;
  mayReturnNull: boolean;
  /** How many calls lie between the function and its nearest `throw`. */
  throwDistance: number;
}

export interface Consultation {
  fn: FunctionInfo;
  followed: readonly string[];
  answer: DetailedSummary | undefined;
}

export interface Services {
  program: Program;
  library: Library;
  graphOf(fn: FunctionInfo): FlowGraph | undefined;
  traits: Traits;
  /** Nothing below depth zero. */
  summaryOf(fn: FunctionInfo, depth: number, followed: readonly string[]): DetailedSummary | undefined;
}

/** The numbers and callees of one call, by the pass, the instruction, and how many names that has made. */
class Moments {
  readonly numbers = new Map<number | string, number>();
  callees: Map<number | string, Moments> | undefined = undefined;
}

/** Instructions that make no more names than this, as most do, are keyed by a small integer. */
const FEW_NAMES = 16;

/** One function being interpreted: the one under analysis, or a callee in place. */
export interface Activation {
  graph: FlowGraph;
  parent?: Activation;
  depth: number;
  moments: Moments;
  /** Tells this call from any other, and is the same in every loop turn. */
  route: string;
  site?: Span;
  callees: readonly FunctionInfo[];
  self?: Value;
}

/** What some path did to the function's inputs, by general name. */
export interface InputUses {
  released: Map<string, { place: Place; deallocator: Deallocator; type: Type }>;
  /** The pointer and all behind it; true when only for want of knowledge. */
  escaped: Map<string, boolean>;
  /** What lies behind the pointer, but not the pointer. */
  contentsEscaped: Set<string>;
  /** Unknown code has the address of one of its members. */
  exposed: Set<string>;
  written: Set<string>;
  dereferenced: Set<string>;
  indexed: Map<string, { place: Place; subject: string }>;
}

export function noInputUses(): InputUses {
  return {
    released: new Map(),
    escaped: new Map(),
    contentsEscaped: new Set(),
    exposed: new Set(),
    written: new Set(),
    dereferenced: new Set(),
    indexed: new Map(),
  };
}

/** A copy of an object whose class has a destructor of its own. */
export interface Copy {
  type: ClassType;
  moves: boolean;
  assigns: boolean;
  place: Place;
  subject: string;
}

/** Among the followed inputs: what the object's own methods do to its members matters too. */
export const MEMBERS = '$this.';

const numberedUnknown = numberedRefs((moment) => `r${moment}`);

export class OutOfSteps extends Error {}

/** One run of the engine over one function: what all its paths share, and the path being stepped. */
export class Machine {
  readonly program: Program;
  readonly faults: { fault: Fault; at: Located | undefined }[] = [];
  readonly inputs = noInputUses();
  readonly copies: Copy[] = [];
  /** The summaries that it has asked for: nothing else in a run depends on its `summaryDepth`. */
  readonly consulted: Consultation[] = [];
  /** The allocations that some path frees, hands on or keeps. */
  readonly disposed = new Set<Span>();
  /** The objects whose smart pointer was asked for its raw pointer. */
  readonly lent = new Set<string>();
  /** For each pointer member, the objects of unknown identity in which some path has assigned it. */
  readonly writtenThrough = new Map<string, Set<string>>();
  /** Called before the function's own object is forgotten, while its members are still known. */
  beforeForgettingThis: (() => void) | undefined;
  /** The step at which some path last freed each object, or let it escape. */
  readonly lastDisposal = new Map<string, number>();
  readonly budget: number;
  readonly isFindingFaults: boolean;
  readonly followsMembers: boolean;
  /** The containers that some path has reserved room in. */
  readonly reserved = new Set<string>();
  state = new State();
  activation: Activation;
  at: Located;
  /** Which pass over the current block this is, and how many names the current instruction has made. */
  visit = 0;
  sequence = 0;
  steps = 0;
  stepLimit: number;
  /** Some states were folded together, so not every path was followed exactly. */
  folded = false;
  story: Storyteller | undefined;
  isLambda = false;
  /** A loop's condition is being tested after a turn, which was there to change it. */
  isRetestingLoop = false;
  parameterNames: readonly string[] = [];
  /** The steps that each callee has taken in place. */
  readonly stepsIn = new Map<FunctionInfo, number>();
  private momentCount = 0;
  private readonly names = new Map<string, number>();

  /** What callees do to the `followed` inputs is worked out too. */
  constructor(
    readonly services: Services,
    readonly graph: FlowGraph,
    readonly summaryDepth: number,
    readonly followed: ReadonlySet<string>,
  ) {
    this.isFindingFaults = summaryDepth === SUMMARY_DEPTH;
    this.followsMembers = graph.fn.name.startsWith('~') && followed.has(MEMBERS);
    this.program = services.program;
    this.activation = {
      graph,
      parent: undefined,
      depth: 0,
      moments: new Moments(),
      route: '',
      site: undefined,
      callees: [],
      self: undefined,
    };
    this.at = { id: -1, site: graph.fn.declaration.name };
    this.budget = this.stepLimit = Math.max(FUNCTION_STEPS, graph.instructionCount * STEPS_PER_INSTRUCTION);
  }

  consult(fn: FunctionInfo, followed: readonly string[]): DetailedSummary | undefined {
    const known = this.consulted.find((earlier) => earlier.fn === fn && isSameList(earlier.followed, followed));
    if (known) return known.answer;
    const answer = this.services.summaryOf(fn, this.summaryDepth - 1, followed);
    this.consulted.push({ fn, followed, answer });
    return answer;
  }

  intern(text: string): number {
    let number = this.names.get(text);
    if (number === undefined) this.names.set(text, (number = this.names.size));
    return number;
  }

  /** A number for this moment of the program, the same on every path that reaches it together. */
  moment(): number {
    const { numbers } = this.activation.moments;
    const key = this.nextKey();
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = this.momentCount++));
    return number;
  }

  /** The moments of a callee that is about to run in place. */
  calleeMoments(): Moments {
    const callees = (this.activation.moments.callees ??= new Map<number | string, Moments>());
    const key = this.nextKey();
    let moments = callees.get(key);
    if (!moments) callees.set(key, (moments = new Moments()));
    return moments;
  }

  private nextKey(): number | string {
    // Merges stand at negative positions, one for each block.
    const position = this.visit * 2 * (this.activation.graph.instructionCount + 2) + this.at.id;
    const sequence = this.sequence++;
    return sequence < FEW_NAMES ? position * FEW_NAMES + sequence : `${position} ${sequence}`;
  }

  unknown(blurred = false): Ref {
    return blurred ? ref(`r%${this.moment()}`) : numberedUnknown(this.moment());
  }

  value(register: Register): Value {
    return this.state.read(register) ?? this.unknown();
  }

  address(register: Register): Ref {
    const value = this.state.read(register);
    return value?.kind === 'ref' ? value : this.unknown();
  }

  set(register: Register, value: Value): void {
    this.state.write(register, value);
  }

  place(span: Span = this.at.site): Place {
    const { site, callees } = this.activation;
    return { site: site ?? (this.at.inner ? this.at.site : span), inner: this.at.inner ?? span, callees };
  }

  describe(detail: FaultDetail, subject: string, place = this.place()): Fault {
    return { ...detail, fn: this.graph.fn, place, subject, always: false, decisions: decisionsSince(this.state.trail) };
  }

  report(detail: FaultDetail, subject: string, place?: Place): void {
    this.faults.push({ fault: this.describe(detail, subject, place), at: this.activation.depth === 0 ? this.at : undefined });
  }

  reportLater(detail: FaultDetail, subject: string, region?: string, place?: Place): void {
    this.state.pending = [...this.state.pending, { fault: this.describe(detail, subject, place), region }];
  }

  commitPending(state: State): void {
    for (const { fault } of state.pending) this.faults.push({ fault, at: undefined });
    state.pending = [];
  }
}

/** Longer expressions are cut in messages. */
const MAX_SPELLING = 48;

export const spell = cached((span: Span): string => quoted(textOf(span), MAX_SPELLING));
