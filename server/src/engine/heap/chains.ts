/** Chains of steps from a root, made once each, so that two are equal exactly when they are the same object. */
import type { FieldInfo } from '../../program/symbols';

/** `named` is an index known only by name. No expression names a `loose` one, as after a sort. `any` stands for all. */
export type ElementPosition = number | 'named' | 'loose' | 'first' | 'end' | 'any';

type StepKind =
  /** `field` is absent for a pair's parts. An opaque one is in a union or a class out of view, and may overlap others. */
  | { kind: 'field'; name: string; field: FieldInfo | undefined; isOpaque: boolean }
  | { kind: 'element'; at: ElementPosition }
  /** A container's size, the value at an address itself, and where the unwritten cells under a path come from. */
  | { kind: 'size' | 'content' | 'backing' }
  /** The steps that follow give an address, not what is read there. */
  | { kind: 'address' }
  | { kind: 'operand'; term: Chain<unknown> }
  /** Marks: memory that may have changed since; a distinct value that tests the same; a fixed value that we cannot work out. */
  | { kind: 'aged' | 'twin' | 'blurred' };

export type Step = StepKind & { readonly hash: number; readonly traits: number };

/** What a chain has among its steps, as bits. */
export const FIELD = 1;
export const ELEMENT = 2;
export const OPAQUE = 4;
export const AGED = 8;
export const TWIN = 16;
export const BLURRED = 32;
/** It means something in one run only. */
export const PASSING = 64;
const MARKS = AGED | TWIN | BLURRED;

export function mix(seed: number, value: number): number {
  const result = Math.imul(seed ^ Math.imul(value, 0x9e3779b1), 0x85ebca6b);
  return result ^ (result >>> 15);
}

export function hashOfText(text: string): number {
  let hash = 1;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

function newStep(kind: StepKind, hash: number, traits = 0): Step {
  return Object.assign(kind, { hash, traits });
}

function isMark({ kind }: Step): boolean {
  return kind === 'aged' || kind === 'twin' || kind === 'blurred';
}

export const SIZE = newStep({ kind: 'size' }, 1);
export const CONTENT = newStep({ kind: 'content' }, 2);
export const BACKING = newStep({ kind: 'backing' }, 3);
export const ADDRESS = newStep({ kind: 'address' }, 4);
export const BLUR = newStep({ kind: 'blurred' }, 5, BLURRED);
export const FIRST_ELEMENT = newStep({ kind: 'element', at: 'first' }, 6, ELEMENT);
export const END_ELEMENT = newStep({ kind: 'element', at: 'end' }, 7, ELEMENT);
export const ANY_ELEMENT = newStep({ kind: 'element', at: 'any' }, 8, ELEMENT);
export const PAIR_FIRST = newStep({ kind: 'field', name: 'first', field: undefined, isOpaque: false }, 9, FIELD);
export const PAIR_SECOND = newStep({ kind: 'field', name: 'second', field: undefined, isOpaque: false }, 10, FIELD);

const fieldSteps = new WeakMap<FieldInfo, Step>();
const opaqueSteps = new Map<string, Step>();
const exactSteps = new Map<number, Step>();

export function opaqueStep(name: string): Step {
  let step = opaqueSteps.get(name);
  if (!step)
    opaqueSteps.set(name, (step = newStep({ kind: 'field', name, field: undefined, isOpaque: true }, hashOfText(name), FIELD | OPAQUE)));
  return step;
}

export function fieldStep(field: FieldInfo): Step {
  let step = fieldSteps.get(field);
  if (step) return step;
  const { name, owner } = field;
  // The place among the fields, and not the name, so that renaming one changes no order.
  const hash = mix(mix(11, owner.fields.indexOf(field)), owner.fields.length);
  step = owner.overlaps ? opaqueStep(name) : newStep({ kind: 'field', name, field, isOpaque: false }, hash, FIELD);
  fieldSteps.set(field, step);
  return step;
}

export function exactElement(at: number): Step {
  let step = exactSteps.get(at);
  if (!step) exactSteps.set(at, (step = newStep({ kind: 'element', at }, mix(12, at), ELEMENT)));
  return step;
}

type Role = 'named' | 'loose' | 'aged' | 'twin' | 'operand';

function stepFor(role: Role, term: Chain<unknown>): Step {
  const hash = mix(term.hash, hashOfText(role));
  const passing = term.traits & PASSING;
  switch (role) {
    case 'named':
    case 'loose':
      return newStep({ kind: 'element', at: role }, hash, ELEMENT | passing);
    case 'aged':
    case 'twin':
      return newStep({ kind: role }, hash, (role === 'aged' ? AGED : TWIN) | passing);
    case 'operand':
      return newStep({ kind: role, term }, hash, (term.traits & MARKS) | passing);
  }
}

export class Chain<Root> {
  readonly length: number;
  /** Where a table last found it; below zero, none has held it. Paths are much alike, so it tends to be there in the next. */
  lastIndex = -1;
  /** A chain that outlives its run must not keep that run's steps, nor an edited class's fields. */
  private children: Map<Step, Chain<Root>> | WeakMap<Step, Chain<Root>> | undefined = undefined;
  /** Most chains of a run have one child at most, which is not worth a table. */
  private onlyChild: Chain<Root> | undefined = undefined;
  private roles: Partial<Record<Role, Step>> | undefined = undefined;
  private generalForm: Chain<Root> | undefined = undefined;

  constructor(
    readonly root: Root,
    readonly hash: number,
    readonly traits: number,
    readonly parent: Chain<Root> | undefined = undefined,
    readonly step: Step | undefined = undefined,
  ) {
    this.length = parent ? parent.length + 1 : 0;
  }

  has(traits: number): boolean {
    return (this.traits & traits) !== 0;
  }

  plus(step: Step): Chain<Root> {
    const known = this.onlyChild?.step === step ? this.onlyChild : this.children?.get(step);
    if (known) return known;
    const child = new Chain(this.root, mix(this.hash, step.hash), this.traits | step.traits, this, step);
    if (this.has(PASSING) && !this.onlyChild) this.onlyChild = child;
    else (this.children ??= this.has(PASSING) ? new Map() : new WeakMap()).set(step, child);
    return child;
  }

  /** Adds the steps of `other` that follow its first `skipped`. */
  concat(other: Chain<unknown>, skipped = 0): Chain<Root> {
    return other.parent && other.step && other.length > skipped ? this.concat(other.parent, skipped).plus(other.step) : this;
  }

  /** The step that this chain identifies: the element at this index, or the mark of this moment. */
  as(role: Role): Step {
    return ((this.roles ??= {})[role] ??= stepFor(role, this));
  }

  prefix(length: number): Chain<Root> {
    return this.parent && this.length > length ? this.parent.prefix(length) : this;
  }

  get steps(): Step[] {
    return this.parent && this.step ? [...this.parent.steps, this.step] : [];
  }

  /** The longest prefix whose last step matches. */
  upToLast(matches: (step: Step) => boolean): Chain<Root> | undefined {
    return this.step && matches(this.step) ? this : this.parent?.upToLast(matches);
  }

  /** The shortest prefix whose last step matches. */
  upToFirst(matches: (step: Step) => boolean): Chain<Root> | undefined {
    return this.parent?.upToFirst(matches) ?? (this.step && matches(this.step) ? this : undefined);
  }

  /** Whether it is `outer` or lies inside or behind it. What `outer` became later is not within it. */
  isWithin(outer: Chain<Root>): boolean {
    if (this.length <= outer.length) return this === outer;
    const { parent, step } = this.prefix(outer.length + 1);
    return parent === outer && step !== undefined && !isMark(step) && step !== ADDRESS;
  }

  /** With no marks, and with any element for each one: `this.items[]`. */
  get general(): Chain<Root> {
    const { parent, step } = this;
    if (!parent || !step || !this.has(MARKS | ELEMENT)) return this;
    return (this.generalForm ??= isMark(step) ? parent.general : parent.general.plus(step.kind === 'element' ? ANY_ELEMENT : step));
  }

  /** Without the marks that have these traits, in its operands too. */
  without(marks: number): Chain<Root> {
    const { parent, step } = this;
    if (!parent || !step || !this.has(marks)) return this;
    const rest = parent.without(marks);
    if (step.kind === 'operand') return rest.plus(step.term.without(marks).as('operand'));
    return (step.traits & marks) !== 0 ? rest : rest.plus(step);
  }
}

export function isElementStep(step: Step | undefined): boolean {
  return step?.kind === 'element';
}

export function isFieldStep(step: Step | undefined): boolean {
  return step?.kind === 'field';
}

/** The data members that a chain passes through. */
export function fieldsIn(chain: Chain<unknown>): FieldInfo[] {
  return chain.steps.flatMap((step) => (step.kind === 'field' && step.field ? [step.field] : []));
}

/** The data member that a chain ends in. */
export function fieldAtEnd({ step }: Chain<unknown>): FieldInfo | undefined {
  return step?.kind === 'field' ? step.field : undefined;
}

/** As C++ would nearly spell it: `items[].next`, with `joint` between members. */
export function spellSteps(chain: Chain<unknown>, joint = '.'): string {
  const spelled = chain.steps.map((step) => (step.kind === 'field' ? joint + step.name : step.kind === 'element' ? '[]' : '')).join('');
  return spelled.startsWith(joint) ? spelled.slice(joint.length) : spelled;
}
