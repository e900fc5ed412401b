/** A function's contract in brief, for advice, fixes and hovers. */
import { parameterOf, type ResultContract } from '../../contracts/contract';
import { destinyOfParameter } from '../../contracts/destiny';
import { neverReturns, throwingOf } from '../../contracts/exits';
import { ASSIGNED, deepReachOf, FREED, RESHAPED, SHARED, type Reach } from '../../contracts/reach';
import { resultOfTargets } from '../../contracts/results';
import { targetsOf } from '../../contracts/users';
import type { InputIndex } from '../../flow/flows/flow';
import { flowsOf, mayBeFilled } from '../../flow/flows/flows';
import { holdsPointers } from '../../program/classes';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import { allocationFrom } from '../allocations';
import type { Allocation, ParameterEffect, Summary } from '../facts';
import type { Services } from '../heap/machine';
import type { SummaryOutcome } from '../heap/summary';
import { argumentTerm, RECEIVER } from '../heap/terms';
import { SUMMARY_DEPTH } from '../limits';

function effectOf(services: Services, targets: readonly FunctionInfo[], index: InputIndex): ParameterEffect {
  const { program } = services;
  const parameters = targets.map((target) => parameterOf(target, index));
  const destinies = parameters.map((parameter) => destinyOfParameter(program, parameter));
  const releases = destinies.flatMap((destiny) => destiny.releases);
  // A reference to the object itself, as from `operator=`, keeps nothing.
  const givesItself = index === 'this' && targets.every((target) => program.signatureOf(target).returns.kind === 'reference');
  const isKept =
    destinies.some(({ adoptions, keptIn, returns }) => adoptions.length + keptIn.length + (givesItself ? 0 : returns.length) > 0) ||
    releases.length > 0;
  const isUnseen = destinies.some(({ unseen }) => unseen);
  const [only] = targets;
  const isFilled = only && index !== 'this' && mayBeFilled(program.signatureOf(only).parameters[index]);
  return {
    fate:
      releases.length > 0 && targets.every((target) => alwaysFrees(services, target, index))
        ? 'frees'
        : isKept || isUnseen
          ? 'keeps'
          : 'borrows',
    unsure: isUnseen && !isKept,
    deallocator: releases[0]?.deallocator,
    touchesContents: parameters
      .map((parameter) => deepReachOf(program, parameter))
      .some((reach) => reach.isOpen || touchesPointers(program, reach)),
    yields: isFilled ? allocationOf(resultOfTargets(program, targets, index)) : undefined,
  };
}

function touchesPointers(program: Program, { behind, fields }: Reach): boolean {
  const changes = ASSIGNED | RESHAPED | FREED | SHARED;
  return (
    (behind & changes) !== 0 ||
    [...fields].some(([field, bits]) => (bits & changes) !== 0 && holdsPointers(program, program.fieldType(field)))
  );
}

function alwaysFrees(services: Services, fn: FunctionInfo, index: InputIndex): boolean {
  const input = index === 'this' ? RECEIVER : argumentTerm(index);
  const outcomes = services.summaryOf(fn, SUMMARY_DEPTH - 1, [input])?.outcomes.filter(({ thrown }) => !thrown) ?? [];
  const isGone = ({ releases, requires }: SummaryOutcome): boolean =>
    releases.some(({ term }) => term === input) || requires.some(({ term, range }) => term === input && range.min === 0 && range.max === 0);
  return outcomes.length > 0 && outcomes.every(isGone);
}

function allocationOf(result: ResultContract): Allocation | undefined {
  return result.kind === 'fresh' ? { ...allocationFrom(result.source), type: result.type } : undefined;
}

/** Nothing when a body that may run is out of view, or is not read whole. */
export function overviewOf(services: Services, fn: FunctionInfo, isVirtual: boolean): Summary | undefined {
  const { program } = services;
  const targets = targetsOf(program, { fn, isVirtual }, fn);
  if (!targets?.length || !targets.every((target) => flowsOf(program, target))) return undefined;
  const result = resultOfTargets(program, targets);
  const allocation = allocationOf(result);
  return {
    parameters: program.signatureOf(fn).parameters.map((_, index) => effectOf(services, targets, index)),
    receiver: effectOf(services, targets, 'this'),
    result: allocation ? { kind: 'fresh', allocation } : { kind: result.kind === 'fresh' ? 'unknown' : result.kind },
    throws: targets.every((target) => throwingOf(program, target)),
    returns: !targets.every((target) => neverReturns(program, target)),
  };
}
