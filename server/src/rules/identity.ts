/** What makes a finding the same mistake as one in a baseline or under a comment, whatever its words and wherever it stands. */
import { callersOf, callsTo } from '../contracts/users';
import type { Allocation, Fault, Place } from '../engine/facts';
import { spell } from '../engine/spelling';
import type { Program } from '../program/program';
import type { FieldInfo, FunctionInfo } from '../program/symbols';
import { pointeeOf, UNKNOWN, type Type } from '../program/types';
import type { Span } from '../syntax/tree';
import type { Identity, RuleId } from './finding';
import { isSameNode, structureNameOf } from './structures';

const LEAK_RULES: RuleId[] = ['memory-leak', 'container-leak', 'member-leak'];

const endsOf = ({ site, inner }: Place): Span[] => [site, inner];

/** A class's mistake was once reported by each function that ran into it. */
function callSitesOf(program: Program, fn: FunctionInfo): Span[] {
  return callersOf(program, fn).functions.flatMap((caller) => callsTo(program, fn, caller).map(({ site }) => site));
}

/** With the members that point at the same kind of node, as `tail` does beside `head`. */
function memberNames(program: Program, field: FieldInfo | undefined): string[] {
  if (!field) return [];
  const nodeOf = (member: FieldInfo): Type => pointeeOf(program.fieldType(member)) ?? UNKNOWN;
  const isLinked = structureNameOf(program, nodeOf(field)) !== undefined;
  const kin = isLinked ? field.owner.fields.filter((other) => isSameNode(nodeOf(other), nodeOf(field))) : [field];
  return [...kin.map(({ name }) => name), field.owner.name, `~${field.owner.name}`];
}

/** A callee that is given an unset pointer may be blamed at any of its uses. */
function mentionsInCallee(program: Program, { place, subject }: Fault): Span[] {
  const callee = place.callees.at(-1);
  const bound = callee && program.bind(callee);
  return bound && !('failure' in bound) ? (bound.locals.find(({ name }) => name === subject)?.uses ?? []) : [];
}

function allocationNames({ place }: Allocation): string[] {
  return [spell(place.site), ...place.callees.map(({ name }) => name)];
}

function leakIdentity(program: Program, fault: Fault<'leak'>, rule: RuleId, span: Span): Identity {
  const allocations = [fault.allocation, ...(fault.others ?? [])];
  // Each way of losing it is a mistake of its own, unless the finding speaks for them all.
  const losses = span === fault.allocation.place.site ? fault.losses : fault.losses.slice(0, 1);
  const lossNames = losses.flatMap(({ holder, cause, place }) => [holder ?? '', cause, ...place.callees.map(({ name }) => name)]);
  return {
    subject: fault.subject,
    origin: spell(fault.allocation.place.inner),
    rules: fault.field ? [rule, ...LEAK_RULES] : [rule],
    places: [
      ...allocations.flatMap(({ place }) => (fault.held === 'member' ? endsOf(place) : [place.site])),
      ...losses.flatMap(({ cause, place }) => (cause === 'scope' ? [] : [place.site])),
    ],
    names: [...lossNames, ...memberNames(program, fault.field), ...allocations.flatMap(allocationNames)],
  };
}

export function identityOf(program: Program, fault: Fault, rule: RuleId, span: Span): Identity {
  const { subject, place, fn } = fault;
  switch (fault.kind) {
    case 'leak':
      return leakIdentity(program, fault, rule, span);
    case 'unreleased-member': {
      const { field, allocation, maker } = fault;
      return {
        subject,
        origin: spell(allocation.place.inner),
        rules: maker ? LEAK_RULES : [rule],
        places: [...endsOf(allocation.place), ...(maker ? callSitesOf(program, maker) : [])],
        names: [...memberNames(program, field), ...allocationNames(allocation)],
      };
    }
    case 'dropped': {
      const names = [...memberNames(program, fault.field), fn.name];
      return { subject, origin: spell(place.inner), rules: [rule], places: [...endsOf(place), ...callSitesOf(program, fn)], names };
    }
    case 'wild':
      return { subject, origin: spell(place.inner), rules: [rule], places: [place.inner, ...mentionsInCallee(program, fault)], names: [] };
    default:
      return { subject, origin: spell(place.inner), rules: [rule], places: [place.inner], names: [] };
  }
}
