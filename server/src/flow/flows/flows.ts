/** Reads a function's graph, and those of its lambdas, into its flows. */
import type { BoundFunction, Lambda, Local } from '../../program/bound';
import { holdsPointers } from '../../program/classes';
import { failureOf } from '../../program/failure';
import { remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import { isObjectType, pointeeOf, type Type } from '../../program/types';
import type { Span } from '../../syntax/tree';
import { RESULT, THIS, type Block, type Exit, type FlowGraph, type Instruction, type Located, type Register } from '../graph';
import { blocksFrom, wholeGraphOf } from '../graphs';
import { lower } from '../lower';
import {
  fieldHolder,
  globalHolder,
  inputHolder,
  type CallInstruction,
  type FlowSource,
  type FunctionFlows,
  type Holder,
  type InputIndex,
} from './flow';
import { configuredFlows, containerFlows, externalFlows, freshFrom, NEW_ARRAY, NEW_OBJECT, noteAccess, smartFlows } from './library-flows';
import { NO_SOURCES, Tracer, type Sources } from './tracer';

type Of<Op extends Instruction['op']> = Extract<Instruction, { op: Op }>;

const LITERAL: Holder = { kind: 'literal' };

/** Nothing when the body is not read whole. */
export const flowsOf = remembered((program: Program, fn: FunctionInfo): FunctionFlows | undefined => {
  const [bound, graph] = [program.bind(fn), wholeGraphOf(program, fn)];
  if ('failure' in bound || !graph) return undefined;
  try {
    return new FlowReader(program, bound, graph).read();
  } catch (error) {
    if (failureOf(error).cause === 'limit') return undefined;
    throw error;
  }
});

interface Part {
  graph: FlowGraph;
  lambda: Lambda | undefined;
  blocks: Block[];
  slots: Sources[];
}

function partOf(graph: FlowGraph, lambda?: Lambda): Part {
  return { graph, lambda, blocks: [...blocksFrom(graph.entry)].sort((a, b) => a.order - b.order), slots: [] };
}

class FlowReader {
  private readonly tracer: Tracer;
  private readonly parts: Part[];
  private part: Part;
  /** A lambda's graph knows the variables around it by name. */
  private readonly captured = new Map<string, Sources>();
  /** For the registers of one statement: the objects that member addresses lie in, and what was added to or taken from. */
  private readonly bases = new Map<Register, Sources>();
  private readonly stepped = new Map<Register, 'incremented' | 'decremented'>();
  private readonly numbers = new Map<Register, number>();
  private openLoops = 0;

  constructor(
    private readonly program: Program,
    bound: BoundFunction,
    graph: FlowGraph,
  ) {
    this.tracer = new Tracer({
      graph,
      byHolder: new Map(),
      stores: [],
      returns: [],
      changes: [],
      entered: new Set(),
      linkings: [],
      calls: [],
      callsUnseen: false,
      held: new Map(),
      tested: new Map(),
      accesses: new Map(),
    });
    this.part = partOf(graph);
    this.parts = [this.part, ...[...bound.lambdas.keys()].map((lambda) => partOf(lower(program, bound, lambda), lambda))];
  }

  read(): FunctionFlows {
    const t = this.tracer;
    do {
      t.hasGrown = false;
      for (const part of this.parts) this.pass(part);
    } while (t.hasGrown);
    t.isNoting = true;
    for (const part of this.parts) this.pass(part);
    return t.flows;
  }

  private pass(part: Part): void {
    const t = this.tracer;
    const { graph, lambda } = (this.part = part);
    t.slots = part.slots;
    this.openLoops = 0;
    t.add(THIS, [t.source(inputHolder('this'), 0, 'this')]);
    if (isObjectType(graph.returns)) t.add(RESULT, this.storage(graph, undefined, graph.fn.declaration.name));
    graph.parameters.forEach((slot, index) =>
      t.add(slot, lambda ? this.lambdaArgument(lambda, slot) : [t.source(inputHolder(index), 0, index)]),
    );
    for (const block of part.blocks) {
      // `delete node; return;` runs once, though it stands in a loop.
      const comesRound = block.exit?.op !== 'return';
      for (const instruction of block.instructions) {
        if (t.isNoting) t.at = { site: instruction.site, block, isInLoop: (this.openLoops > 0 && comesRound) || lambda !== undefined };
        if (!this.address(instruction)) this.effect(instruction);
      }
      if (block.exit && t.isNoting) this.exit(block, block.exit);
    }
    if (t.isNoting) this.noteHeld(part);
  }

  /** A lambda's arguments are what is handed to it where it is called, and whatever else may call it. */
  private lambdaArgument(lambda: Lambda, slot: Register): Sources {
    const t = this.tracer;
    const given = this.storage(lambda, undefined, lambda, 1);
    const isAddress = this.part.graph.slots[slot]?.local !== undefined;
    return [...(isAddress ? given : t.load(given)), ...t.unknown];
  }

  private storage(key: object, local: Local | undefined, site: Span, nth = 0): Sources {
    const t = this.tracer;
    return [
      t.source(
        t.holderFor(key, () => ({ kind: 'local', local, site }), nth),
        -1,
      ),
    ];
  }

  private noteHeld({ graph, slots }: Part): void {
    graph.slots.forEach(({ local }, slot) => local && this.tracer.flows.held.set(local, this.tracer.load(slots[slot] ?? NO_SOURCES)));
  }

  private exit(block: Block, exit: Exit & Located): void {
    const t = this.tracer;
    if (exit.op === 'branch') {
      const fields = [...t.get(exit.left), ...(exit.right === undefined ? [] : t.get(exit.right))].flatMap(({ holder, depth }) =>
        holder.kind === 'field' && depth === 0 && this.program.fieldType(holder.field).kind === 'scalar' ? [holder.field] : [],
      );
      if (fields.length > 0) t.flows.tested.set(block, fields);
    } else if (exit.op === 'return' && isObjectType(this.part.graph.returns)) {
      t.at = { site: exit.site, block, isInLoop: false };
      this.giveBack(t.get(RESULT));
    }
  }

  private giveBack(values: Sources): void {
    if (this.part.lambda) this.tracer.lose(values);
    else this.tracer.flow(values, { kind: 'returned' });
  }

  /** The instructions that only compute a value or an address. */
  private address(instruction: Instruction): boolean {
    const t = this.tracer;
    switch (instruction.op) {
      case 'constant':
      case 'null':
        this.numbers.set(instruction.to, instruction.op === 'null' ? 0 : instruction.value);
        break;
      case 'unknown':
        t.add(instruction.to, this.unknownValue(instruction));
        break;
      case 'static':
        t.add(instruction.to, [instruction.isLiteral ? t.source(LITERAL, 0) : t.source(globalHolder(instruction.name), -1)]);
        break;
      case 'declare':
        t.add(instruction.to, this.storage(instruction, instruction.local, instruction.site));
        break;
      case 'alias':
        if (instruction.to !== RESULT) t.add(instruction.to, t.get(instruction.from));
        else if (this.part.graph.returns.kind !== 'scalar') this.giveBack(t.get(instruction.from));
        break;
      case 'dereference':
        t.add(instruction.to, t.get(instruction.pointer));
        noteAccess(t, t.get(instruction.pointer));
        break;
      case 'reinterpret':
        t.add(instruction.to, t.get(instruction.pointer));
        break;
      case 'field':
        t.add(instruction.to, this.member(instruction));
        break;
      case 'offset':
        t.add(instruction.to, instruction.isArray ? t.elements(t.get(instruction.base)) : t.get(instruction.base));
        break;
      case 'step-iterator':
        t.add(instruction.to, t.get(instruction.iterator));
        break;
      case 'load':
        t.add(instruction.to, t.load(t.get(instruction.address)));
        break;
      default:
        return false;
    }
    return true;
  }

  private unknownValue({ name }: Of<'unknown'>): Sources {
    if (name?.kind === 'constant') return NO_SOURCES;
    return (name && this.part.lambda && this.captured.get(name.text)) || this.tracer.unknown;
  }

  private member({ to, base, member }: Of<'field'>): Sources {
    const t = this.tracer;
    const objects = t.get(base);
    if (member.kind === 'first' || member.kind === 'second') return objects;
    // What lies in a member out of view, or in a union, is read under other names too.
    if (member.kind !== 'field' || member.owner.overlaps) t.lose(objects, undefined, 'this');
    if (member.kind !== 'field') return t.unknown;
    this.bases.set(to, objects);
    for (const object of t.isNoting ? objects : []) if (object.holder.kind === 'field') t.flows.entered.add(object);
    const holder = fieldHolder(member);
    const members = objects.length === 0 ? [t.source(holder, -1)] : objects.map(({ via }) => t.source(holder, -1, via));
    const handles = objects
      .filter((object) => object.holder.kind !== 'local')
      .map((object) => t.source(object.holder, object.depth, object.via, true));
    return [...new Set([...members, ...handles, ...(member.owner.overlaps ? t.unknown : [])])];
  }

  private effect(instruction: Instruction): void {
    const t = this.tracer;
    switch (instruction.op) {
      case 'store':
        return this.store(instruction);
      case 'compute':
        return this.compute(instruction);
      case 'allocate':
        return t.add(instruction.to, freshFrom(t, instruction, instruction.isArray ? NEW_ARRAY : NEW_OBJECT, instruction.type));
      case 'release':
        return t.flow(t.get(instruction.pointer), { kind: 'released', deallocator: instruction.deallocator, type: instruction.type });
      case 'escape':
        return t.lose(t.get(instruction.value), undefined, instruction.contents ? 'this' : undefined);
      case 'fill':
      case 'destroy':
        return t.change(t.get(instruction.address), 'assigned');
      case 'transfer':
        return this.transfer(instruction);
      case 'close':
        return this.close(instruction);
      case 'call':
        return this.call(instruction);
      case 'external':
        return externalFlows(this.program, t, instruction);
      case 'smart':
        return smartFlows(t, instruction);
      case 'container':
        return containerFlows(t, instruction);
      case 'end-statement':
        t.values = [];
        if (this.bases.size + this.stepped.size + this.numbers.size > 0)
          for (const each of [this.bases, this.stepped, this.numbers]) each.clear();
        return;
      case 'loop':
        this.openLoops += instruction.phase === 'enter' ? 1 : instruction.phase === 'exit' ? -1 : 0;
        return;
      default:
    }
  }

  private compute({ to, operator, left, right }: Of<'compute'>): void {
    if (this.numbers.get(right) === 1 && (operator === '+' || operator === '-'))
      this.stepped.set(to, operator === '+' ? 'incremented' : 'decremented');
    this.tracer.add(to, this.tracer.get(left));
  }

  private store({ address, value, type }: Of<'store'>): void {
    const t = this.tracer;
    const [addresses, values] = [t.get(address), t.get(value)];
    t.change(addresses, this.stepped.get(value) ?? (this.numbers.get(value) === 0 ? 'emptied' : 'assigned'));
    if (type.kind === 'scalar') return;
    t.store(addresses, values);
    const [holders, { holder } = {}] = [this.bases.get(address), addresses[0]];
    const isLink = holder?.kind === 'field' && type.kind === 'pointer' && type.to.kind === 'class' && type.to.info === holder.field.owner;
    if (t.isNoting && holders && isLink) t.flows.linkings.push({ field: holder.field, holders, values });
  }

  private transfer({ to, from, type, moves, assigns }: Of<'transfer'>): void {
    const t = this.tracer;
    if (holdsPointers(this.program, type)) t.copy(t.get(to), t.get(from), type);
    const isBlank = t.get(from).every(({ holder }) => holder.kind === 'local' && !holder.local) && t.load(t.get(from)).length === 0;
    t.change(t.get(to), assigns && (type.kind === 'container' || isBlank) ? 'emptied' : 'assigned');
    if (moves) t.change(t.get(from), 'emptied');
  }

  /** A closure holds what it captures, and stands for the place where its arguments arrive. */
  private close(instruction: Of<'close'>): void {
    const t = this.tracer;
    const lambda = this.parts.find((part) => part.lambda === instruction.site)?.lambda;
    const closure = t.get(instruction.address);
    for (const { argument, name } of instruction.captures) {
      if (argument.type.kind === 'scalar') continue;
      let variable = t.get(argument.register);
      if (argument.passing === 'value') t.store((variable = this.storage(argument, undefined, argument.span)), t.get(argument.register));
      t.hasGrown ||= !this.captured.has(name);
      this.captured.set(name, [...new Set([...(this.captured.get(name) ?? []), ...variable])]);
      t.store(closure, t.valueOf(argument));
    }
    if (lambda) t.store(closure, this.storage(lambda, undefined, lambda, 1));
  }

  private call(call: CallInstruction): void {
    const t = this.tracer;
    if (configuredFlows(this.program, t, this.program.qualifiedName(call.fn), call)) return;
    if (t.isNoting) t.flows.calls.push({ ...t.at, call });
    const outcome = (index: number | undefined, via?: InputIndex): FlowSource =>
      t.source(
        t.holderFor(call, () => ({ kind: 'outcome', call, index }), (index ?? -1) + 1),
        0,
        via,
      );
    // A method or a reference that is given a member seldom makes a handle on the whole object of it.
    const whole = (sources: Sources): Sources => sources.filter(({ isInterior }) => !isInterior);
    const receiver = call.receiver === undefined ? NO_SOURCES : whole(t.get(call.receiver));
    t.flow(receiver, { kind: 'passed', call, index: 'this' });
    const vias = new Set(receiver.map(({ via }) => via));
    const { parameters } = this.program.signatureOf(call.fn);
    call.args.forEach(({ register, type, passing }, index) => {
      if (type.kind === 'scalar' && passing === 'value') return;
      const given = passing === 'value' && pointeeOf(type)?.kind === 'class' ? t.get(register) : whole(t.get(register));
      t.flow(given, { kind: 'passed', call, index });
      for (const { via } of given) vias.add(via);
      if (mayBeFilled(parameters[index])) t.store(given, [outcome(index)]);
    });
    vias.delete(undefined);
    const results = vias.size > 0 ? [...vias].map((via) => outcome(undefined, via)) : [outcome(undefined)];
    if (call.result !== undefined) t.store(t.get(call.result), holdsPointers(this.program, call.returns) ? results : NO_SOURCES);
    else if (call.returns.kind !== 'scalar' && call.returns.kind !== 'void') t.add(call.to, results);
  }
}

/** Whether a callee can leave a pointer in what it gets through this parameter. */
export function mayBeFilled(type: Type | undefined): boolean {
  const isChangeable = (type?.kind === 'pointer' || type?.kind === 'reference') && !type.toConst;
  return isChangeable && (type.to.kind === 'pointer' || type.to.kind === 'smart' || type.to.kind === 'iterator');
}
