/** The instructions that neither split nor merge paths. */
import { countOf } from '../../contracts/classes';
import { isLeftAloneIn } from '../../contracts/lending';
import type { Instruction } from '../../flow/graph';
import type { Span } from '../../syntax/tree';
import { CONTENT, ELEMENT, FIELD, fieldStep, opaqueStep, PAIR_FIRST, PAIR_SECOND, type Step } from '../heap/chains';
import { collect } from '../heap/collect';
import type { InstructionOf, Machine } from '../heap/machine';
import { doubt, escape, forget, load } from '../heap/memory';
import { declare, destroyByHand, endLife, endStatement, fill, transfer } from '../heap/objects';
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
    case 'constant':
      m.set(instruction.to, int(instruction.value));
      break;
    case 'null':
      m.set(instruction.to, NULL);
      break;
    case 'unknown':
      m.set(instruction.to, unknownValue(m, instruction.name));
      break;
    case 'static':
      m.set(
        instruction.to,
        instruction.isLiteral
          ? altered(ref(m.terms.named('literal', instruction.name), AT_START), { index: 0 })
          : ref(namedTerm('static', instruction.name)),
      );
      break;
    case 'declare':
      m.set(instruction.to, declare(m, instruction));
      break;
    case 'alias':
      m.set(instruction.to, m.value(instruction.from));
      break;
    case 'dereference': {
      const subject = !instruction.isImplicit ? instruction.subject : instruction.pointer === 0 ? 'this' : '';
      const address = use(m, m.value(instruction.pointer), subject);
      if (!address) return false;
      m.set(instruction.to, address);
      break;
    }
    case 'field':
      m.set(instruction.to, inside(m.address(instruction.base), stepTo(instruction.member)));
      break;
    case 'offset':
      m.set(instruction.to, offset(m, instruction));
      break;
    case 'step-iterator':
      m.set(instruction.to, stepIterator(m, m.value(instruction.iterator), instruction));
      break;
    case 'reinterpret':
      m.set(instruction.to, reinterpret(m, m.value(instruction.pointer), instruction.mayFail));
      break;
    case 'load':
      m.set(instruction.to, load(m, m.address(instruction.address), instruction.type));
      break;
    case 'store':
      store(m, m.address(instruction.address), m.value(instruction.value), instruction.type, instruction.target);
      break;
    case 'compute':
      m.set(instruction.to, compute(m, instruction.operator, m.value(instruction.left), m.value(instruction.right)));
      break;
    case 'allocate': {
      const { type, isArray, origin, mayFail, argument } = instruction;
      const allocation = {
        place: m.place(),
        allocator: isArray ? 'new[]' : 'new',
        deallocator: isArray ? 'delete[]' : 'delete',
        type,
        origin,
      };
      const pointer = allocate(m, allocation, { isBlank: true, mayFail: mayFail ? 'memory' : undefined });
      if (argument !== undefined) m.state.edit(pointer.region).argument = m.value(argument);
      m.set(instruction.to, pointer);
      if (type.kind === 'class' && countOf(m.program, type.info)) m.state.edit(pointer.region).escaped = true;
      break;
    }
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
      transfer(m, instruction);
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
      endLife(
        m,
        m.state.read(instruction.slot),
        instruction.type,
        instruction.cause,
        m.activation.graph.slots[instruction.slot]?.exposed ?? true,
      );
      m.state.write(instruction.slot, undefined);
      collect(m);
      break;
    // Inside a callee, the joining of its paths already discounts what only some of them do.
    case 'doubt':
      if (m.activation.depth > 0) return !instruction.unseenThrowIn;
      doubt(m, instruction.unseenThrowIn && untouchedIn(m, instruction.unseenThrowIn));
      break;
  }
  return true;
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
