/** The instructions that neither split nor merge paths. */
import type { Instruction } from '../flow/graph';
import { collect } from './collect';
import { compute } from './conditions';
import { spell, type Machine } from './machine';
import { doubt, escape, forget, load } from './memory';
import { close, declare, destroyByHand, endLife, endStatement, fill, transfer } from './objects';
import { allocate, offset, store, use } from './pointers';
import { release } from './release';
import { altered, inside, int, isHeap, NULL, ref, type Ref, type Value } from './values';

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
      m.set(
        instruction.to,
        instruction.name ? ref(instruction.name.startsWith(':') ? `${instruction.name}*` : instruction.name) : m.unknown(),
      );
      break;
    case 'static':
      m.set(
        instruction.to,
        instruction.isLiteral ? altered(ref(`:${instruction.name}`, '[0]'), { index: 0 }) : ref(`:${instruction.name}`),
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
      m.set(instruction.to, inside(m.address(instruction.base), `.${instruction.name}`));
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
      close(m, instruction.address, instruction.captures, instruction.onlyLooks);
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
      if (m.activation.depth > 0) return !instruction.isUnseenThrow;
      doubt(m);
      break;
  }
  return true;
}

function isWholeHeapObject(address: Ref): boolean {
  return isHeap(address.region) && address.path === '';
}

function stepIterator(m: Machine, iterator: Value, { subject, site }: Instruction & { op: 'step-iterator' }): Value {
  const current = use(m, iterator, subject === site ? '' : subject, 'pass');
  const start = current?.path.lastIndexOf('[') ?? -1;
  return current && start >= 0 ? ref(current.region, `${current.path.slice(0, start)}[k${m.moment()}]`, current.candidates) : m.unknown();
}

function reinterpret(m: Machine, pointer: Value, mayFail: boolean): Value {
  if (pointer.kind !== 'ref') return pointer;
  const isInterior = (pointer.path !== '' && pointer.index !== 0) || pointer.path.includes('.');
  if (isInterior) escape(m, ref(pointer.region, '', pointer.candidates));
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
