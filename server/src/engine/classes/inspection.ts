/** A class's methods, laid beside its destructor. */
import { fieldKeeper, parameterOf, type Keeper } from '../../contracts/contract';
import { FILLED, reachOf } from '../../contracts/reach';
import { bodiesOf } from '../../contracts/users';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import { pointeeOf } from '../../program/types';
import type { Fault, FaultDetail, Place } from '../facts';
import { fieldsIn, fieldStep, OPAQUE, spellSteps } from '../heap/chains';
import type { InputRelease } from '../heap/machine';
import { isOfReceiver, RECEIVER, WHOLE, type Path, type Term } from '../heap/terms';
import { isUnseen, memberPathOf, methodsOf, type ClassServices, type DestructorFacts } from './class-facts';
import type { HeldAllocation, MethodFacts } from './holdings';

export interface Method {
  method: FunctionInfo;
  definition: FunctionInfo;
  facts: MethodFacts;
}

export class Inspection {
  readonly program: Program;
  readonly found: Fault[] = [];
  readonly teardown: DestructorFacts;
  readonly methods: Method[] = [];
  readonly constructors: Method[];
  readonly holdings: { holding: HeldAllocation; by: Method }[];

  constructor(
    readonly services: ClassServices,
    readonly info: ClassInfo,
  ) {
    this.program = services.program;
    this.teardown = services.teardownOf(info);
    for (const { method, facts } of methodsOf(services, info)) {
      const definition = this.program.definitionOf(method);
      if (facts && definition) this.methods.push({ method, definition, facts });
    }
    this.constructors = this.methods.filter(({ method }) => method.name === info.name);
    this.holdings = this.methods
      .filter(({ method }) => !method.name.startsWith('~'))
      .flatMap((by) => by.facts.holdings.map((holding) => ({ holding, by })));
  }

  /** Whether every method that may run is in view. A private one that is never defined and never named cannot run. */
  get isComplete(): boolean {
    const { program, info } = this;
    const bodies = bodiesOf(program, info);
    const mayRun = (method: FunctionInfo): boolean =>
      method.access !== 'private' ||
      info.hasFriends ||
      method.declaration.isVirtual ||
      bodies.some((fn) => program.bodyOf(fn)?.words().has(method.name));
    const isMissing = ({ method, facts }: { method: FunctionInfo; facts: MethodFacts | undefined }): boolean =>
      !facts && isUnseen(program, info, method) && (program.definitionOf(method) !== undefined || mayRun(method));
    return this.teardown.isKnown && !methodsOf(this.services, info).some(isMissing);
  }

  add(detail: FaultDetail, fn: FunctionInfo, place: Place, subject: string): void {
    this.found.push({ ...detail, fn, place, subject, always: false, decisions: [] });
  }

  /** Where what is held at the path is freed with the object: by this class's destructor, or by that of a part that it owns. */
  releaseAt(path: Term): (InputRelease & { always: boolean }) | undefined {
    const own = this.teardown.inputs.released.get(path);
    if (own) return { ...own, always: this.teardown.always.has(path) };
    const [first, last, ...more] = membersAlong(path) ?? [];
    if (!first || !last || more.length > 0 || path.prefix(1).plus(fieldStep(last)) !== path.prefix(2) || !this.owns(first))
      return undefined;
    const { inputs, always } = this.services.teardownOf(last.owner);
    const inner = RECEIVER.concat(path, 1);
    const release = inputs.released.get(inner);
    return release && { ...release, always: always.has(inner) };
  }

  /** Whether what the member holds or points to goes with the object. */
  owns(field: FieldInfo): boolean {
    const { kind } = this.program.fieldType(field);
    return (kind !== 'pointer' && kind !== 'reference') || this.teardown.inputs.released.has(memberPathOf(field));
  }

  /** Whether the method allocates into the member, itself or through other methods. */
  fills({ definition }: Method, path: Term): boolean {
    const field = membersAlong(path)?.at(-1);
    return field !== undefined && ((reachOf(this.program, parameterOf(definition, 'this')).fields.get(field) ?? 0) & FILLED) !== 0;
  }
}

/** The members on a path from `this`; nothing when one of them is not known. */
export function membersAlong(path: Term): FieldInfo[] | undefined {
  const fields = fieldsIn(path);
  return !path.has(OPAQUE) && isOfReceiver(path) && fields.length > 0 ? fields : undefined;
}

/** The path from its last member on. */
export function lastStep(path: Term): Path {
  return WHOLE.concat(path, (path.upToLast((step) => step.kind === 'field' && step.field !== undefined)?.length ?? 1) - 1);
}

/** The keeper that a path ends in. */
export function keeperAt(program: Program, path: Term): Keeper | undefined {
  const field = membersAlong(path)?.at(-1);
  const steps = lastStep(path).steps.filter((step) => step.kind === 'element' || step.kind === 'content').length;
  // What a pointer to a container points to is one level, and the elements are the next.
  const type = field && program.fieldType(field);
  const isBehindPointer = steps > 0 && type !== undefined && type.kind !== 'array' && pointeeOf(type)?.kind === 'container';
  return field && fieldKeeper(field, steps + Number(isBehindPointer));
}

export function spellMember(path: Term): string {
  return spellSteps(path, '->').replace(/\[\]->(first|second)$/, '[]');
}
