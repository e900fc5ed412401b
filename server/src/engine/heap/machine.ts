import type { FlowGraph, Instruction, Located, Register } from '../../flow/graph';
import type { ExternalCall } from '../../program/bound';
import { isSameList } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import type { ClassType, Type } from '../../program/types';
import type { Span } from '../../syntax/tree';
import type { Deallocator, ExternalEffect, Fault, FaultDetail, LifeEvent, Place } from '../facts';
import { FUNCTION_STEPS, STEPS_PER_INSTRUCTION, SUMMARY_DEPTH, SUMMARY_STEPS } from '../limits';
import { CONTENT, PASSING, type Step } from './chains';
import type { Region, SmartOwner } from './region';
import { decisionsSince, State, type Reshaping } from './state';
import type { InnerPlace, PathSummary } from './summary';
import { isInput, RECEIVER, RunTerms, type Path, type Term } from './terms';
import { numberOf, ref, termOf, type Ref, type Value } from './values';

export type InstructionOf<Op extends Instruction['op']> = Extract<Instruction, { op: Op }>;

/** What code out of view does, as far as it is known. */
export interface Library {
  smart(m: Machine, instruction: InstructionOf<'smart'>): void;
  container(m: Machine, instruction: InstructionOf<'container'>): void;
  /** Gives false when the call never returns. */
  external(m: Machine, instruction: InstructionOf<'external'>): boolean;
  /** The same for a function in view that the configuration speaks of; nothing when it does not. */
  configured(m: Machine, instruction: InstructionOf<'call'>): boolean | undefined;
  /** The object is gone, and takes with it those that it is the parent of. */
  deleteChildren(m: Machine, parent: Term): void;
  /** The object behind a `gsl::owner` that a function out of view returns. */
  owned(m: Machine, type: Type): Ref;
  /** A smart pointer in a callee has taken the pointer. Gives what it then holds. */
  adopt(m: Machine, pointer: Ref, adoption: Omit<SmartOwner, 'place'>, subject: string): Value;
  /** A callee has grown or emptied the container. */
  reshape(m: Machine, container: Ref, change: Reshaping): void;
  effectOf(program: Program, call: Pick<ExternalCall, 'name' | 'row'>, from: FunctionInfo): ExternalEffect | undefined;
}

export interface Consultation {
  fn: FunctionInfo;
  followed: readonly Term[];
  answer: PathSummary | undefined;
}

export type CallSite = Omit<InstructionOf<'call'>, 'id' | 'site' | 'op'>;

export interface Outcome {
  returned: { state: State; site?: Span }[];
  /** `distance` counts the calls between here and the `throw`. */
  thrown: { state: State; type: Type | undefined; distance: number }[];
}

export type Happening<Event = LifeEvent> = Event extends LifeEvent ? Omit<Event, 'place' | 'decisions'> : never;

/** Hears what happens to each object during a run. */
export interface Listener {
  /** Whether it notes every pointer's state before every statement. */
  readonly notesStates: boolean;
  /** Runs bookkeeping that is no event in the object's life. */
  quietly(work: () => void): void;
  note(id: Term, happening: Happening, place?: Place): void;
  stored(address: Ref, value: Value, old: Value | undefined, spelled: string): void;
  reached(statement: Span): void;
  /** After a callee has run in place: what it was given and left alone, it borrowed. */
  called(state: State, before: State, site: CallSite): void;
  noteLinks(state: State): void;
  /** Nothing points to these any more. */
  lost?(regions: readonly Region[]): void;
}

export interface Services {
  program: Program;
  library: Library;
  /** Off only in tests, which show that findings do not rest on it. */
  interpretsInPlace: boolean;
  /** A call to a function in view. */
  call(m: Machine, site: CallSite): Outcome;
  /** Runs a destructor, and goes on in one state whatever paths it took. */
  callForEffect(m: Machine, fn: FunctionInfo, receiver: Ref): void;
  /** Nothing below depth zero. */
  summaryOf(fn: FunctionInfo, depth: number, followed: readonly Term[]): PathSummary | undefined;
}

/** The numbers and callees of one call, by the pass, the instruction, and how many names that has made. */
class Moments {
  readonly numbers = new Map<number, number>();
  callees: Map<number, Moments> | undefined = undefined;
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

export interface InputRelease {
  place: Place;
  deallocator: Deallocator;
  type: Type;
}

/** What some path did to the function's inputs, by general name. */
export interface InputUses {
  released: Map<Term, InputRelease>;
  /** The pointer and all behind it; true when only for want of knowledge. */
  escaped: Map<Term, boolean>;
  /** What lies behind the pointer, but not the pointer. */
  contentsEscaped: Set<Term>;
  /** Unknown code has the address of one of its members. */
  exposed: Set<Term>;
  written: Set<Term>;
  dereferenced: Set<Term>;
  indexed: Map<Term, { place: Place; subject: string }>;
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

export function covers(inputs: InputUses, path: Term): boolean {
  for (const name of inputs.escaped.keys()) if (path.isWithin(name)) return true;
  for (const name of inputs.contentsEscaped) if (name !== path && path.isWithin(name)) return true;
  return false;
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
export const MEMBERS = RECEIVER.plus(CONTENT);

export class OutOfSteps extends Error {}

/** One run of the engine over one function: what all its paths share, and the path being stepped. */
export class Machine {
  readonly program: Program;
  readonly faults: { fault: Fault; at: Located | undefined }[] = [];
  readonly inputs = noInputUses();
  readonly terms = new RunTerms();
  readonly copies: Copy[] = [];
  /** The summaries that it has asked for: nothing else in a run depends on its `summaryDepth`. */
  readonly consulted: Consultation[] = [];
  /** The allocations that some path frees, hands on or keeps. */
  readonly disposed = new Set<Span>();
  /** The objects whose smart pointer was asked for its raw pointer. */
  readonly lent = new Set<Term>();
  /** The objects that a smart pointer has given up with `release()`. */
  readonly disowned = new Set<Term>();
  /** For each pointer member, the objects of unknown identity in which some path has assigned it. */
  readonly writtenThrough = new Map<Path, Set<Term>>();
  /** Called before the function's own object is forgotten, while its members are still known. */
  beforeForgettingThis: (() => void) | undefined;
  /** The step at which some path last freed each object, or let it escape. */
  readonly lastDisposal = new Map<Term, number>();
  readonly budget: number;
  readonly isFindingFaults: boolean;
  readonly followsMembers: boolean;
  /** The containers that some path has reserved room in. */
  readonly reserved = new Set<Term>();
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
  /** Some turns of a loop were not followed. */
  hasDroppedPaths = false;
  /** How many tests of one number against another have come out unequal. */
  missedNumbers = 0;
  /** For each value that stands for the flags of folded paths, the step of the first of those folds. */
  readonly foldedAt = new Map<Term, number>();
  /** The objects that some path has let other code fill. */
  readonly filled = new Set<Term>();
  /** The inputs that were copied whole, with the pointers in them. */
  readonly copiedInputs = new Set<Term>();
  story: Listener | undefined;
  /** For pictures: every callee runs in place, and a loop whose course is known runs exactly. */
  isThorough = false;
  isLambda = false;
  /** A loop's condition is being tested after a turn, which was there to change it. */
  isRetestingLoop = false;
  parameterNames: readonly string[] = [];
  /** The steps that each callee has taken in place. */
  readonly stepsIn = new Map<FunctionInfo, number>();
  private momentCount = 0;
  private marked: { at: Located; visit: number; moments: Moments; step: Step } | undefined;
  private readonly constants = new Map<Term, number>();

  /** What callees do to the `followed` inputs is worked out too. */
  constructor(
    readonly services: Services,
    readonly graph: FlowGraph,
    readonly summaryDepth: number,
    readonly followed: ReadonlySet<Term>,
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
    this.budget = this.stepLimit = this.isFindingFaults
      ? Math.max(FUNCTION_STEPS, graph.instructionCount * STEPS_PER_INSTRUCTION)
      : SUMMARY_STEPS;
  }

  consult(fn: FunctionInfo, followed: readonly Term[]): PathSummary | undefined {
    const known = this.consulted.find((earlier) => earlier.fn === fn && isSameList(earlier.followed, followed));
    if (known) return known.answer;
    const answer = this.services.summaryOf(fn, this.summaryDepth - 1, followed);
    this.consulted.push({ fn, followed, answer });
    return answer;
  }

  /** Named constants differ from each other, so each can stand for a number of its own. */
  numberFor(constant: Term): number {
    let number = this.constants.get(constant);
    if (number === undefined) this.constants.set(constant, (number = this.constants.size + 1));
    return number;
  }

  /** The name of an operator's result, the same for the same operands. */
  computed(operator: string, operands: readonly Value[]): Term {
    return operands.reduce((term, operand) => term.plus(this.nameOf(operand).as('operand')), this.terms.named('operator', operator));
  }

  nameOf(value: Value): Term {
    return value.kind === 'ref' ? termOf(value) : this.terms.named('operator', String(numberOf(value)));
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
    const callees = (this.activation.moments.callees ??= new Map<number, Moments>());
    const key = this.nextKey();
    let moments = callees.get(key);
    if (!moments) callees.set(key, (moments = new Moments()));
    return moments;
  }

  private nextKey(): number {
    // Merges stand at negative positions, one for each block.
    const position = this.visit * 2 * (this.activation.graph.instructionCount + 2) + this.at.id;
    const sequence = this.sequence++;
    return sequence < FEW_NAMES ? position * FEW_NAMES + sequence : position + 1 / sequence;
  }

  unknown(blurred = false): Ref {
    return ref(this.terms.at(blurred ? 'blurred' : 'unknown', this.moment()));
  }

  /** The mark of what the current instruction may have changed. */
  get now(): Step {
    const { activation, at, visit, marked } = this;
    if (marked?.at === at && marked.visit === visit && marked.moments === activation.moments) return marked.step;
    const { sequence } = this;
    this.sequence = FEW_NAMES - 1;
    const step = this.unknown().region.as('aged');
    this.sequence = sequence;
    this.marked = { at, visit, moments: activation.moments, step };
    return step;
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

  /** Does what a callee's summary says happened at this place in it. */
  inCallee<Result>(place: InnerPlace | undefined, work: () => Result): Result {
    const { activation, at } = this;
    const { graph, depth, site, callees } = activation;
    this.activation = { ...activation, graph, depth: depth + 1, site: site ?? at.site, callees: [...callees, ...(place?.callees ?? [])] };
    this.at = { id: at.id, site: at.site, inner: place?.inner ?? at.inner };
    try {
      return work();
    } finally {
      this.activation = activation;
      this.at = at;
    }
  }

  /** Notes, for callers, what every path through here does to an input. */
  noteDeed(term: Term, subject: string, change?: Reshaping): void {
    const { state } = this;
    if (this.isFindingFaults || !isInput(term) || term.has(PASSING)) return;
    if (!state.deeds.some((deed) => deed.term === term && deed.change?.how === change?.how))
      state.deeds = [...state.deeds, { term, subject, change, place: this.place() }];
  }

  describe(detail: FaultDetail, subject: string, place = this.place()): Fault {
    return { ...detail, fn: this.graph.fn, place, subject, always: false, decisions: decisionsSince(this.state.trail) };
  }

  report(detail: FaultDetail, subject: string, place?: Place): void {
    this.faults.push({ fault: this.describe(detail, subject, place), at: this.activation.depth === 0 ? this.at : undefined });
  }

  reportLater(detail: FaultDetail, subject: string, region?: Term, place?: Place): void {
    this.state.pending = [...this.state.pending, { fault: this.describe(detail, subject, place), region }];
  }

  commitPending(state: State): void {
    for (const { fault } of state.pending) this.faults.push({ fault, at: undefined });
    state.pending = [];
  }
}
