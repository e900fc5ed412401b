/** What the leak rules share. */
import { fieldKeeper } from '../contracts/contract';
import { structureOwnerOf } from '../contracts/keepers';
import type { Allocation, Fault } from '../engine/facts';
import { spell } from '../engine/spelling';
import { useTableOf } from '../flow/uses/table';
import { handleClosedBy } from '../library/resources';
import { writtenDestructorOf } from '../program/classes';
import type { Program } from '../program/program';
import type { FieldInfo } from '../program/symbols';
import { pointeeOf, withoutReference } from '../program/types';
import { withoutCasts } from '../syntax/walk';
import type { Wording } from './rule';
import { isSameNode, nodesOf, structureNameOf } from './structures';
import { allocated, conditions, lost, releasedWord, whenLost, within } from './wording';

export interface LeakedThing {
  /** For the start of a sentence. */
  words: string;
  count: 'one' | 'elements' | 'nodes';
}

export function isExceptional(fault: Fault<'leak'>): boolean {
  return fault.losses.every(({ cause }) => cause === 'throw');
}

/** "free it with 'delete'", or with `inflected`, "frees it with 'delete'". */
export function properRelease({ deallocator }: Allocation, count: LeakedThing['count'] = 'one', inflected = false): string {
  const object = { one: 'it', elements: 'each of them', nodes: 'each node' }[count];
  return `${handleClosedBy(deallocator) ? 'close' : 'free'}${inflected ? 's' : ''} ${object}${deallocator === 'any' ? '' : ` with '${deallocator}'`}`;
}

/** More nodes go with it, a member holds it, or it comes from a function that adds a node to those that it is given. */
function isWholeStructure(program: Program, fault: Fault<'leak'>): boolean {
  const { allocation, field, others, leadsOn } = fault;
  const [maker] = allocation.place.callees;
  const takesNodes =
    maker &&
    program.signatureOf(maker).parameters.some((type) => {
      const pointee = pointeeOf(withoutReference(type));
      return pointee && isSameNode(pointeeOf(pointee) ?? pointee, allocation.type);
    });
  const isHead = field !== undefined && allocation.type.kind === 'class' && field.owner !== allocation.type.info;
  const isAdded = maker !== undefined && program.signatureOf(maker).returns.kind === 'void';
  return leadsOn === true || others !== undefined || takesNodes === true || isHead || isAdded;
}

/** The member that owns the structure, where this one, like `tail`, only points into it. */
export function headFor(program: Program, field: FieldInfo): FieldInfo {
  const holder = structureOwnerOf(program, fieldKeeper(field))?.holder;
  return holder?.kind === 'field' && holder.field.owner === field.owner ? holder.field : field;
}

/** By a name that the function itself has for it, or else by the expression that makes it. */
export function leakedThing(program: Program, fault: Fault<'leak'>, held = fault.subject): LeakedThing {
  const { allocation, fn, field } = fault;
  const name = field && held.endsWith(field.name) ? held.slice(0, -field.name.length) + headFor(program, field).name : held;
  const root = /[\p{L}_][\p{L}\p{N}_]*/u.exec(name)?.[0] ?? '';
  const isWritten = program.bodyOf(fn)?.words().has(root) || fn.declaration.parameters.some((parameter) => parameter.name === root);
  const isNamed = root !== '' && !/\bnew\b/.test(name) && (isWritten || allocation.place.callees.length === 0);
  const structure = isWholeStructure(program, fault) ? structureNameOf(program, allocation.type) : undefined;
  if (isNamed) return structure ? { words: nodesOf(structure, name), count: 'nodes' } : { words: `'${name}'`, count: 'one' };
  const maker = spell(allocation.place.site);
  if (allocation.place.callees.length === 0) return { words: `The result of '${maker}'`, count: 'one' };
  return structure
    ? { words: `The nodes that '${maker}' allocates`, count: 'nodes' }
    : { words: `What '${maker}' allocates`, count: 'one' };
}

/** The name of the function in `p = realloc(p, n)`. */
function reallocatorOf(program: Program, { fn, losses: [loss] }: Fault<'leak'>): string | undefined {
  const bound = program.bind(fn);
  const store = loss?.cause === 'overwrite' && !('failure' in bound) ? useTableOf(program, bound).at(loss.place.site)?.node : undefined;
  if (store?.kind !== 'assign' || 'failure' in bound) return undefined;
  const call = bound.typed.get(withoutCasts(store.value))?.call;
  const [block] = call?.args ?? [];
  const isSame = block && spell(withoutCasts(block)) === spell(store.target);
  return isSame && call?.kind === 'external' && call.row?.does === 'reallocates' ? call.name : undefined;
}

/** The object ends, and its class leaves the member's memory behind. */
export function isLeftByItsClass({ held, field, losses: [loss] }: Fault<'leak'>): boolean {
  return held === 'member' && field !== undefined && (loss?.cause === 'scope' || loss?.cause === 'return' || loss?.cause === 'free');
}

function classAdvice(program: Program, fault: Fault<'leak'>, { count }: LeakedThing): string | undefined {
  const [maker] = fault.allocation.place.callees;
  // A method that returns nothing leaves what it allocates in its object.
  const isKeptInside =
    maker && fault.losses[0]?.cause === 'discard' && fault.neverFreed && program.signatureOf(maker).returns.kind === 'void';
  const owner = isLeftByItsClass(fault) ? fault.field?.owner : isKeptInside && count === 'nodes' ? program.ownerOf(maker) : undefined;
  if (!owner) return undefined;
  return writtenDestructorOf(program, owner)
    ? `; '~${owner.name}' should ${properRelease(fault.allocation, count)}`
    : `: '${owner.name}' has no destructor; add one that ${properRelease(fault.allocation, count, true)}`;
}

/** What people call the thing that leaks, if it is a handle and no memory. */
export function leakedHandle({ allocation }: Fault<'leak'>): string | undefined {
  return handleClosedBy(allocation.deallocator);
}

export function describeLeak(program: Program, fault: Fault<'leak'>, thing: LeakedThing, explanation: string): Wording {
  const { allocation, neverFreed, losses } = fault;
  const [loss, ...others] = losses;
  const subject = `${thing.words} ${thing.count === 'one' ? 'is' : 'are'}`;
  const release = properRelease(allocation, thing.count);
  const freed = releasedWord(allocation.deallocator);
  const ofClass = classAdvice(program, fault, thing);
  const alike = (fault.others ?? []).flatMap(({ place }) => within(place, 'also allocated here'));
  // A closing brace is a poor place for a squiggle, and with no release anywhere the allocation is the thing to look at.
  if (!loss || loss.cause === 'scope' || loss.cause === 'discard' || (loss.cause === 'return' && neverFreed)) {
    const path = neverFreed ? [] : conditions(loss?.decisions ?? []);
    const advice =
      loss?.cause === 'discard'
        ? `keep the pointer, and ${release} after its last use`
        : neverFreed
          ? `${release} after the last use`
          : `${release} wherever nothing else keeps ${thing.count === 'one' ? 'it' : 'them'}`;
    return {
      span: allocation.place.site,
      message: `${subject} ${neverFreed || ofClass ? `never ${freed}` : `not ${freed} on every path`}${ofClass ?? `; ${advice}`}`,
      explanation,
      trace: [
        ...within(allocation.place, 'allocated here'),
        ...alike,
        ...path,
        ...losses.flatMap((each) => lost(each, allocation.deallocator)),
      ],
    };
  }
  const trace = [
    ...allocated(allocation),
    ...alike,
    ...conditions(loss.decisions),
    ...within(loss.place, 'lost here'),
    ...others.flatMap((each) => lost(each, allocation.deallocator)),
  ];
  const reallocator = reallocatorOf(program, fault);
  if (reallocator) {
    return {
      message: `${subject} lost if '${reallocator}' fails; put the result in another pointer, and test that first`,
      explanation: `When '${reallocator}' fails, it returns null and leaves the old block allocated. Storing that null overwrites the only pointer to the block.`,
      trace,
    };
  }
  const advice = loss.cause === 'throw' ? 'let a smart pointer own it' : `${release} first`;
  return { message: `${subject} not ${freed} ${whenLost(loss, thing.count !== 'one')}${ofClass ?? `; ${advice}`}`, explanation, trace };
}
