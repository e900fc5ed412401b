/** Methods that let go of what a member owns without freeing it. */
import { parameterOf, type Destiny } from '../../contracts/contract';
import { destinyOfKeeper, mayBeFreed } from '../../contracts/destiny';
import { selfLinksOf } from '../../contracts/links';
import { bareProvenanceOfKeeper } from '../../contracts/provenance';
import { deepReachOf, FREED } from '../../contracts/reach';
import { callersOf, callsTo } from '../../contracts/users';
import { inputHolder } from '../../flow/flows/flow';
import { flowsOf } from '../../flow/flows/flows';
import { blocksFrom } from '../../flow/graphs';
import { isVirtual } from '../../program/classes';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import type { Fault } from '../facts';
import { ELEMENT, fieldAtEnd } from '../heap/chains';
import type { Drop } from '../heap/state';
import { isBehind, WHOLE, type Term } from '../heap/terms';
import { isZero, type Value } from '../heap/values';
import { isElementPath, memberPathOf } from './class-facts';
import { keeperAt, lastStep, membersAlong, type Inspection, type Method } from './inspection';

export function findDropped(c: Inspection): void {
  for (const method of c.methods) {
    if (method.method.name.startsWith('~') || c.constructors.includes(method)) continue;
    for (const drop of method.facts.drops) {
      const field = membersAlong(drop.location)?.at(-1);
      const found = field && !c.found.some(({ place }) => place.inner === drop.place.inner) ? judge(c, method, drop) : undefined;
      if (found && field)
        c.add(
          { kind: 'dropped', field: (found.how === 'overwritten' ? field : membersAlong(drop.location)?.[0]) ?? field, ...found },
          method.definition,
          drop.place,
          drop.subject,
        );
    }
  }
}

type Verdict = Pick<Fault<'dropped'>, 'how' | 'deallocator'>;

function judge(c: Inspection, method: Method, drop: Drop): Verdict | undefined {
  const { released } = c.teardown.inputs;
  const { location, old, replacement } = drop;
  const [field] = membersAlong(location) ?? [];
  if (!field) return undefined;
  const link =
    replacement?.kind === 'ref' && old && isBehind(replacement.region, old) ? WHOLE.concat(replacement.region, old.length) : undefined;
  const head = [...released].find(([name]) => name === memberPathOf(field) || isElementPath(name, field))?.[1];
  if (link && head && [...released.keys()].some((name) => name !== memberPathOf(field) && lastStep(name) === link)) {
    return mayGiveAway(c, method, location) ? undefined : { how: 'unlinked', deallocator: head.deallocator };
  }
  if (!old) {
    const [elements, release] =
      [...released].find(([name]) => isElementPath(name, field) && name !== location && name.isWithin(location)) ?? [];
    const isLost = elements && !mayGiveAway(c, method, elements) && (!drop.isUnproved || leavesElementsAlone(c, method, elements));
    return isLost && release ? { how: 'erased', deallocator: release.deallocator } : undefined;
  }
  const release = location.has(ELEMENT) ? undefined : c.releaseAt(location);
  return release?.always && isOverwritten(c, method, drop) ? { how: 'overwritten', deallocator: release.deallocator } : undefined;
}

/** By the contracts, the method frees none of the elements, and nothing gives one another keeper. */
function leavesElementsAlone({ program }: Inspection, { definition }: Method, elements: Term): boolean {
  const keeper = keeperAt(program, elements);
  if (keeper?.holder.kind !== 'field') return false;
  const { isOpen, fields } = deepReachOf(program, parameterOf(definition, 'this'));
  const { keptIn, returns, lostBy, releases } = destinyOfKeeper(program, keeper);
  const isFreed =
    ((fields.get(keeper.holder.field) ?? 0) & FREED) !== 0 || releases.some(({ by, fn }) => by === definition || fn === definition);
  return !isOpen && !isFreed && keptIn.length === 0 && lostBy.size === 0 && returns.every(({ fn }) => fn !== definition);
}

/** A method that is told which object to let go of, or that lets go of what others have been given, is a hand-over. */
function mayGiveAway(c: Inspection, { method }: Method, path: Term): boolean {
  const isTold = c.program.signatureOf(method).parameters.some((type) => type.kind === 'pointer' && type.to.kind !== 'scalar');
  return isTold || method.access !== 'public' || isTakenElsewhere(c, path);
}

/** Whether code outside the class frees, or comes to own, what is held at the path. */
function isTakenElsewhere({ program, info }: Inspection, path: Term): boolean {
  const keeper = keeperAt(program, path);
  if (!keeper) return true;
  const { releases, adoptions, keptIn, lostBy } = destinyOfKeeper(program, keeper);
  const isOutside = (fn: FunctionInfo | undefined): boolean => !fn || program.ownerOf(fn) !== info;
  const isOtherOwner = ({ keeper: other }: Destiny['keptIn'][number]): boolean =>
    (other.holder.kind !== 'field' ||
      (other.holder.field.owner !== info && !selfLinksOf(program, other.holder.field.owner).includes(other.holder.field))) &&
    mayBeFreed(program, other);
  return (
    adoptions.length > 0 ||
    releases.some(({ by }) => isOutside(by) && !by.name.startsWith('~')) ||
    [...lostBy].some(isOutside) ||
    keptIn.some(isOtherOwner)
  );
}

/** Whether there is evidence that the member may hold an object when the method gives it another value. */
function isOverwritten(c: Inspection, method: Method, { location, old, replacement, isGuarded }: Drop): boolean {
  const { program } = c;
  const isRefilled = (replacement?.kind === 'ref' && replacement.region.root.kind === 'heap') || c.fills(method, location);
  const wasRead = old !== undefined && method.facts.inputs.dereferenced.has(old);
  if (isRefilled && wasRead) return true;
  if (
    method.method.access !== 'public' ||
    c.constructors.some(({ definition }) => callsTo(program, method.definition, definition).length > 0)
  )
    return false;
  // A hook that a base class calls may be the one that sets the object up.
  if (replacement && isZero(replacement))
    return !isVirtual(program, method.method) && isSetAndMadeHere(c, location) && !wasRead && !isTakenElsewhere(c, location);
  if (isArgument(replacement)) return !isGuarded && !isTakenElsewhere(c, location) && isCalledWithNew(c, location);
  const isFilled =
    c.constructors.length > 0 && c.constructors.every(({ facts }) => facts.holdings.some(({ paths }) => paths.includes(location)));
  return (
    isRefilled &&
    (isFilled ||
      method.method.name === 'operator=' ||
      meansToReplace(c, method, location) ||
      (!isGuarded && isCalledAgain(program, method.definition)))
  );
}

/** Every constructor sets the member, and some method leaves a new object in it. */
function isSetAndMadeHere(c: Inspection, location: Term): boolean {
  const isSet =
    c.constructors.length > 0 && !c.constructors.some(({ facts }) => facts.leftUnset.some((field) => fieldAtEnd(location) === field));
  return isSet && c.holdings.some(({ holding }) => holding.paths.includes(location));
}

function isArgument(value: Value | undefined): boolean {
  return value?.kind === 'ref' && value.region.length === 0 && value.region.root.kind === 'argument' && value.path === WHOLE;
}

function isCalledWithNew({ program }: Inspection, location: Term): boolean {
  const keeper = keeperAt(program, location);
  return keeper !== undefined && bareProvenanceOfKeeper(program, keeper).some(({ kind }) => kind === 'fresh');
}

/** It frees the old object on another path, or frees a sister member before filling that. */
function meansToReplace(c: Inspection, method: Method, location: Term): boolean {
  const keeper = keeperAt(c.program, location);
  const freesItself = flowsOf(c.program, method.definition)
    ?.byHolder.get(keeper?.holder ?? inputHolder('this'))
    ?.some(({ sink }) => sink.kind === 'released');
  return (
    freesItself === true ||
    [...method.facts.inputs.released.keys()].some((other) => other.length === location.length && c.fills(method, other))
  );
}

/** Some function calls it twice on its way, or in a loop, on an object that it did not make in that loop. */
function isCalledAgain(program: Program, fn: FunctionInfo): boolean {
  return callersOf(program, fn).functions.some((caller) => {
    const flows = flowsOf(program, caller);
    const calls = callsTo(program, fn, caller);
    const receivers = [...(flows?.byHolder ?? [])].filter(
      ([holder]) => holder.kind !== 'fresh' && holder.kind !== 'outcome' && holder.kind !== 'unknown',
    );
    return receivers.some(([, list]) => {
      const uses = list.filter(
        ({ sink, source }) => sink.kind === 'passed' && sink.index === 'this' && source.depth <= 0 && calls.includes(sink.call),
      );
      return uses.some((one) =>
        uses.some(
          (other) =>
            other !== one &&
            other.source === one.source &&
            other.site !== one.site &&
            blocksFrom(one.block).has(other.block) &&
            !one.isInLoop,
        ),
      );
    });
  });
}
