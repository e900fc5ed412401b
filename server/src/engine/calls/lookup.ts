/** Finds, in the caller's state, what a callee's summary names by its own inputs. */
import type { Program } from '../../program/program';
import { INT, isObjectType, pointeeOf, pointerTo, UNKNOWN, withoutReference, type Type } from '../../program/types';
import { ANY_ELEMENT, CONTENT, isElementStep, PAIR_FIRST, SIZE, type Step } from '../heap/chains';
import type { CallSite, Machine } from '../heap/machine';
import { load } from '../heap/memory';
import { AT_START, innermostArray, WHOLE, type Path, type Term } from '../heap/terms';
import { inside, ref, unowned, type Ref, type Value } from '../heap/values';

/** What a term stands for: a value, or an object that lies at an address. */
interface Found {
  type: Type;
  value: Value;
  /** The cell that the value was read from. */
  address: Ref | undefined;
}

function typeAfter(program: Program, outer: Type, step: Step): Type {
  const type = withoutReference(outer);
  const inner = type.kind === 'pointer' || type.kind === 'smart' || type.kind === 'iterator' ? (pointeeOf(type) ?? UNKNOWN) : type;
  if (step.kind === 'field')
    return step.field
      ? program.fieldType(step.field)
      : inner.kind === 'pair'
        ? step === PAIR_FIRST
          ? inner.first
          : inner.second
        : UNKNOWN;
  if (step.kind === 'element') return inner.kind === 'container' ? inner.element : inner.kind === 'array' ? inner.of : inner;
  return step.kind === 'size' ? INT : inner;
}

export class Lookup {
  private readonly found = new Map<Term, Found | undefined>();

  /** Everything must be looked up before the caller's state is changed. */
  constructor(
    private readonly m: Machine,
    private readonly site: CallSite,
    private readonly receiver: Ref | undefined,
  ) {}

  /** The pointer that the term names; for a member that is an object, its address. */
  value(term: Term): Value | undefined {
    return this.find(term)?.value;
  }

  /** Where the callee read the term from. */
  address(term: Term): Ref | undefined {
    return this.find(term)?.address;
  }

  /** The type of the cell at `path` in the object that the term names. */
  typeAt(term: Term, path: Path): Type {
    const steps = path === WHOLE ? [CONTENT] : path.steps;
    return steps.reduce((type, step) => typeAfter(this.m.program, type, step), this.find(term)?.type ?? UNKNOWN);
  }

  /** With some element for each one that the callee could not name. */
  within(object: Ref, path: Path, role: 'named' | 'loose'): Ref {
    const along = (address: Ref, step: Step, index: number): Ref => {
      const next = step === ANY_ELEMENT ? this.m.unknown().region.as(role) : step;
      if (index > 0 || !isElementStep(step) || address.index === undefined) return inside(address, next);
      // The callee counts from the element that it was given.
      const array = ref(address.region, innermostArray(address.path), address.candidates);
      return step === AT_START.step ? address : inside(array, address.index === 0 ? next : this.m.unknown().region.as(role));
    };
    return path.steps.reduce(along, object);
  }

  private find(term: Term): Found | undefined {
    if (!this.found.has(term)) this.found.set(term, term.parent && term.step ? this.follow(term.parent, term.step) : this.root(term));
    return this.found.get(term);
  }

  private root(term: Term): Found | undefined {
    const { m, site } = this;
    const given = (value: Value | undefined, type: Type): Found | undefined => value && { value, type, address: undefined };
    switch (term.root.kind) {
      case 'receiver':
        return given(this.receiver, UNKNOWN);
      case 'result':
        return given(site.result === undefined ? undefined : m.address(site.result), pointerTo(site.returns));
      case 'argument': {
        const argument = site.args[term.root.index];
        return argument && given(m.value(argument.register), argument.passing === 'value' ? argument.type : pointerTo(argument.type));
      }
      default:
        return given(ref(term), pointerTo(UNKNOWN));
    }
  }

  private follow(parent: Term, step: Step): Found | undefined {
    const outer = this.find(parent);
    if (outer?.value.kind !== 'ref' || step.kind === 'address') return undefined;
    const object = unowned(outer.value);
    const address = step === CONTENT ? object : this.within(object, WHOLE.plus(step), 'named');
    const type = typeAfter(this.m.program, outer.type, step);
    const isInPlace = isObjectType(type) && type.kind !== 'smart' && type.kind !== 'callable';
    return {
      type,
      address,
      value: isInPlace ? address : load(this.m, address, type.kind === 'unknown' && step !== SIZE ? pointerTo(type) : type),
    };
  }
}
