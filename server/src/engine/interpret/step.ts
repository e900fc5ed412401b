/** The instructions that neither split nor merge paths. */
import { countOf } from '../../contracts/classes';
import { isLeftAloneIn } from '../../contracts/lending';
import type { Instruction, Register } from '../../flow/graph';
import type { Span } from '../../syntax/tree';
import { CONTENT, ELEMENT, FIELD, fieldStep, opaqueStep, PAIR_FIRST, PAIR_SECOND, type Step } from '../heap/chains';
import { collect } from '../heap/collect';
import type { InstructionOf, Machine } from '../heap/machine';
import { doubt, escape, forget, load } from '../heap/memory';
import { declareObject, destroyByHand, endLife, endStatement, fill, transferObject } from '../heap/objects';
import { allocate, offset, store, use } from '../heap/pointers';
import type { Region } from '../heap/region';
import { release } from '../heap/release';
import { AT_START, innermostArray, isHeap, namedTerm, WHOLE } from '../heap/terms';
import { altered, inside, int, NULL, objectOf, ref, type Ref, type Value } from '../heap/values';
import { tie, useBorrowed } from '../library/borrows';
import { close } from '../library/closures';
import { spell } from '../spelling';
import { compute } from './conditions';

/** Gives false when the path cannot go on. */
export function step(m: Machine, instruction: Exclude<Instruction, { op: 'call' | 'loop' }>): boolean {
  switch (instruction.op) {
    case 'dereference':
      return dereference(m, instruction);
    case 'store':
      store(m, m.address(instruction.address), m.value(instruction.value), instruction.type, instruction.target);
      break;
    case 'release':
      release(m, m.value(instruction.pointer), { deallocator: instruction.deallocator }, instruction.type, spell(instruction.subject));
      break;
    case 'escape':
      // A reference to a whole heap object is as good as the pointer.
      if (instruction.contents && !isWholeHeapObject(m.address(instruction.value))) forget(m, m.address(instruction.value));
      else escape(m, m.value(instruction.value));
      break;
    case 'fill':
      fill(m, m.address(instruction.address), instruction.with, instruction.type);
      break;
    case 'transfer':
      transferObject(m, instruction);
      break;
    case 'destroy':
      destroyByHand(m, m.address(instruction.address), instruction.type);
      break;
    case 'close':
      close(m, instruction);
      break;
    case 'tie':
      tie(m, instruction);
      break;
    case 'use-borrowed':
      useBorrowed(m, m.address(instruction.address), instruction.subject, instruction.method);
      break;
    case 'external':
      return m.services.library.external(m, instruction);
    case 'smart':
      m.services.library.smart(m, instruction);
      break;
    case 'container':
      m.services.library.container(m, instruction);
      break;
    case 'statement':
      m.story?.reached(instruction.site);
      break;
    case 'end-statement':
      endStatement(m, 'discard');
      collect(m);
      break;
    case 'end-life':
      endVariable(m, instruction);
      break;
    // Inside a callee, the joining of its paths already discounts what only some of them do.
    case 'doubt':
      if (m.activation.depth > 0) return !instruction.unseenThrowIn;
      doubt(m, instruction.unseenThrowIn && untouchedIn(m, instruction.unseenThrowIn));
      break;
    default:
      m.set(instruction.to, evaluate(m, instruction));
  }
  return true;
}

/** The instructions that give a value and cannot end the path. */
type Evaluation = Exclude<
  Extract<Instruction, { to: Register }>,
  { op: 'dereference' | 'transfer' | 'call' | 'external' | 'smart' | 'container' }
>;

function evaluate(m: Machine, instruction: Evaluation): Value {
  switch (instruction.op) {
    case 'constant':
      return int(instruction.value);
    case 'null':
      return NULL;
    case 'unknown':
      return unknownValue(m, instruction.name);
    case 'static':
      return instruction.isLiteral
        ? altered(ref(m.terms.named('literal', instruction.name), AT_START), { index: 0 })
        : ref(namedTerm('static', instruction.name));
    case 'declare':
      return declareObject(m, instruction);
    case 'alias':
      return m.value(instruction.from);
    case 'field':
      return inside(m.address(instruction.base), stepTo(instruction.member));
    case 'offset':
      return offset(m, instruction);
    case 'step-iterator':
      return stepIterator(m, m.value(instruction.iterator), instruction);
    case 'reinterpret':
      return reinterpret(m, m.value(instruction.pointer), instruction.mayFail);
    case 'load':
      return load(m, m.address(instruction.address), instruction.type);
    case 'compute':
      return compute(m, instruction.operator, m.value(instruction.left), m.value(instruction.right));
    case 'allocate':
      return allocateNew(m, instruction);
  }
}

function dereference(m: Machine, { to, pointer, subject, isImplicit }: InstructionOf<'dereference'>): boolean {
  const address = use(m, m.value(pointer), !isImplicit ? subject : pointer === 0 ? 'this' : '');
  if (address) m.set(to, address);
  return address !== undefined;
}

function allocateNew(m: Machine, { type, isArray, origin, mayFail, argument }: InstructionOf<'allocate'>): Ref {
  const allocation = { place: m.place(), allocator: isArray ? 'new[]' : 'new', deallocator: isArray ? 'delete[]' : 'delete', type, origin };
  const pointer = allocate(m, allocation, { isBlank: true, mayFail: mayFail ? 'memory' : undefined });
  if (argument !== undefined) m.state.edit(pointer.region).argument = m.value(argument);
  if (type.kind === 'class' && countOf(m.program, type.info)) m.state.edit(pointer.region).escaped = true;
  return pointer;
}

function endVariable(m: Machine, { slot, type, cause }: InstructionOf<'end-life'>): void {
  endLife(m, m.state.read(slot), type, cause, m.activation.graph.slots[slot]?.exposed ?? true);
  m.state.write(slot, undefined);
  collect(m);
}

function isWholeHeapObject(address: Ref): boolean {
  return isHeap(address.region) && address.path === WHOLE;
}

function stepIterator(m: Machine, iterator: Value, { subject, site }: Instruction & { op: 'step-iterator' }): Value {
  const current = use(m, iterator, subject === site ? '' : subject, 'pass');
  if (!current?.path.has(ELEMENT)) return m.unknown();
  return ref(current.region, innermostArray(current.path).plus(m.unknown().region.as('named')), current.candidates);
}

function reinterpret(m: Machine, pointer: Value, mayFail: boolean): Value {
  if (pointer.kind !== 'ref') return pointer;
  const isInterior = (pointer.path !== WHOLE && pointer.index !== 0) || pointer.path.has(FIELD);
  if (isInterior) escape(m, objectOf(pointer));
  if (isInterior) return m.unknown();
  // A downcast may give null, and otherwise gives the same object.
  if (mayFail)
    return {
      ...m.unknown(),
      candidates: [pointer.region, ...(pointer.candidates ?? [])],
      lentBy: isHeap(pointer.region) ? m.state.regions.get(pointer.region)?.adoption?.place : pointer.lentBy,
    };
  return pointer;
}

function unknownValue(m: Machine, name: InstructionOf<'unknown'>['name']): Ref {
  if (!name) return m.unknown();
  return ref(name.kind === 'constant' ? namedTerm('constant', name.text) : namedTerm('static', name.text).plus(CONTENT));
}

function stepTo(member: InstructionOf<'field'>['member']): Step {
  if (member.kind === 'field') return fieldStep(member);
  return member.kind === 'opaque' ? opaqueStep(member.name) : member.kind === 'first' ? PAIR_FIRST : PAIR_SECOND;
}

/** Whenever in a `try` block something throws, an object that the block neither frees nor hands on is as it was before. */
function untouchedIn({ program, graph, isLambda }: Machine, block: Span): (region: Region) => boolean {
  return ({ allocation, death }) =>
    allocation !== undefined && !death && !isLambda && isLeftAloneIn(program, graph.fn, allocation.place.site, block);
}
