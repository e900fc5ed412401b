/** Which members a class owns and how it copies, from runs of its methods. */
import { hiddenBasesOf, lineageOf, specialMemberOf, writtenDestructorOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { ClassFacts, MemberFacts } from '../facts';
import { ANY_ELEMENT, CONTENT, fieldStep, isElementStep, PAIR_FIRST, PAIR_SECOND } from '../heap/chains';
import { covers, noInputUses, type InputUses } from '../heap/machine';
import { argumentTerm, RECEIVER, type Term } from '../heap/terms';
import type { MethodFacts } from './holdings';

export interface ClassServices {
  program: Program;
  /** Nothing when the body is out of view or was not analysed in full. */
  methodFactsOf(fn: FunctionInfo): MethodFacts | undefined;
  teardownOf(info: ClassInfo): DestructorFacts;
  copyingOf(info: ClassInfo): ClassFacts['copying'];
}

/** What the destructors of a class and its bases do to the members. */
export interface DestructorFacts {
  isKnown: boolean;
  inputs: InputUses;
  always: Set<Term>;
}

export function memberPathOf(field: FieldInfo): Term {
  return RECEIVER.plus(fieldStep(field));
}

export function teardownOf({ program, methodFactsOf }: ClassServices, info: ClassInfo): DestructorFacts {
  const inputs = noInputUses();
  const teardown: DestructorFacts = { isKnown: true, inputs, always: new Set() };
  for (const part of lineageOf(program, info)) {
    const destructor = writtenDestructorOf(program, part);
    const facts = destructor && methodFactsOf(destructor);
    if (destructor ? !facts : part.isPartial) teardown.isKnown = false;
    if (!facts) continue;
    facts.inputs.released.forEach((release, name) => inputs.released.set(name, release));
    facts.inputs.escaped.forEach((unsure, name) => inputs.escaped.set(name, unsure));
    facts.inputs.contentsEscaped.forEach((name) => inputs.contentsEscaped.add(name));
    facts.alwaysReleased.forEach((name) => teardown.always.add(name));
  }
  return teardown;
}

export function methodsOf(
  { program, methodFactsOf }: ClassServices,
  info: ClassInfo,
): { method: FunctionInfo; facts: MethodFacts | undefined }[] {
  return info.methods
    .filter(
      (method) =>
        !method.declaration.special && program.definitionOf(method)?.declaration.special !== 'default' && !method.declaration.isStatic,
    )
    .map((method) => ({ method, facts: methodFactsOf(method) }));
}

/** A private constructor or assignment with no body is the old way to forbid it. */
export function isUnseen(program: Program, info: ClassInfo, method: FunctionInfo): boolean {
  return method.access !== 'private' || (method.name !== info.name && method !== specialMemberOf(program, info, 'copy-assignment'));
}

function holdsRawPointers(type: Type): boolean {
  if (type.kind === 'container') return holdsRawPointers(type.element);
  if (type.kind === 'pair') return holdsRawPointers(type.first) || holdsRawPointers(type.second);
  return type.kind === 'array' ? holdsRawPointers(type.of) : type.kind === 'pointer';
}

export function isElementPath(path: Term, field: FieldInfo): boolean {
  if (!path.isWithin(memberPathOf(field))) return false;
  const steps = path.steps.slice(1);
  const last = steps.at(-1);
  const elements = last === PAIR_FIRST || last === PAIR_SECOND ? steps.slice(0, -1) : steps;
  return (steps.length === 1 && last === CONTENT) || (elements.length > 0 && elements.every(isElementStep));
}

export function classFactsOf(services: ClassServices, info: ClassInfo): ClassFacts {
  const { program } = services;
  const teardown = services.teardownOf(info);
  const methods = methodsOf(services, info);
  const holdings = methods.flatMap(({ facts }) => facts?.holdings ?? []);
  const members = info.fields
    .filter((field) => holdsRawPointers(program.fieldType(field)))
    .map((field): MemberFacts => {
      const path = memberPathOf(field);
      const allocationsAt = (matches: (held: Term) => boolean): MemberFacts['allocations'] => [
        ...new Map(
          holdings.filter(({ paths }) => paths.some(matches)).map(({ allocation }) => [allocation.place.inner, allocation]),
        ).values(),
      ];
      const release = teardown.inputs.released.get(path);
      const elementRelease = [...teardown.inputs.released].find(([name]) => isElementPath(name, field))?.[1];
      return {
        field,
        elementRelease,
        allocations: allocationsAt((held) => held === path),
        elementAllocations: allocationsAt((held) => isElementPath(held, field)),
        release: release && { ...release, always: teardown.always.has(path) },
        handedOn:
          !teardown.isKnown ||
          (!release &&
            !elementRelease &&
            covers(teardown.inputs, program.fieldType(field).kind === 'pointer' ? path : path.plus(ANY_ELEMENT))),
      };
    });
  const complete = teardown.isKnown && !info.isPartial && methods.every(({ method, facts }) => facts || !isUnseen(program, info, method));
  return { complete, members, copying: services.copyingOf(info) };
}

type Copying = ClassFacts['copying']['construct'];

export function copyingOf(services: ClassServices, info: ClassInfo): ClassFacts['copying'] {
  return { construct: copyOperation(services, info, 'copy-constructor'), assign: copyOperation(services, info, 'copy-assignment') };
}

function copyOperation(services: ClassServices, info: ClassInfo, kind: 'copy-constructor' | 'copy-assignment'): Copying {
  const { program } = services;
  const written = specialMemberOf(program, info, kind);
  if (written && (written.declaration.special === 'delete' || written.access === 'private')) return 'forbidden';
  if (!written && (specialMemberOf(program, info, 'move-constructor') ?? specialMemberOf(program, info, 'move-assignment')))
    return 'forbidden';
  if (info.isPartial || !info.declaration.definition) return 'unknown';
  const teardown = services.teardownOf(info);
  const owned = info.fields.flatMap((field) => {
    const isFreed = (name: Term): boolean =>
      name === memberPathOf(field)
        ? teardown.always.has(name)
        : program.fieldType(field).kind === 'container' && isElementPath(name, field);
    const release = [...teardown.inputs.released].find(([name]) => isFreed(name))?.[1];
    return release ? [{ field, release: release.place }] : [];
  });
  const isImplicit = !written || program.definitionOf(written)?.declaration.special === 'default';
  if (!isImplicit) {
    const facts = services.methodFactsOf(written);
    if (!facts) return 'unknown';
    // A copy that also changes something shared, such as a count, knows what it is doing.
    const shared = owned.find(
      ({ field }) =>
        facts.sharedWithArgument.includes(field.name) &&
        ![...facts.inputs.dereferenced].some((name) => name.isWithin(argumentTerm(0)) && name !== argumentTerm(0)),
    );
    return shared ? { ...shared, copier: program.definitionOf(written) } : 'safe';
  }
  const key = kind === 'copy-constructor' ? 'construct' : 'assign';
  const ofType = (type: Type): Copying => {
    if (type.kind === 'smart') return type.family === 'unique' ? 'forbidden' : 'safe';
    if (type.kind === 'unknown')
      return /mutex|thread|atomic|stream|noncopyable|condition_variable|promise|future/i.test(type.name ?? '') ? 'forbidden' : 'safe';
    if (type.kind === 'reference') return key === 'assign' ? 'forbidden' : 'safe';
    if (type.kind === 'container' || type.kind === 'array')
      return ofType(type.kind === 'array' ? type.of : type.element) === 'forbidden' ? 'forbidden' : 'safe';
    return type.kind === 'class' && type.info !== info ? services.copyingOf(type.info)[key] : 'safe';
  };
  const isSelfReferring = (type: Type): boolean => type.kind === 'container' && type.element.kind === 'class';
  const parts = [...program.names.basesOf(info).map(({ type }) => type), ...info.fields.map((field) => program.fieldType(field))].map(
    (type) => (isSelfReferring(type) ? 'safe' : ofType(type)),
  );
  if (parts.includes('forbidden')) return 'forbidden';
  if (hiddenBasesOf(program, info).length > 0) return 'unknown';
  return owned[0] ?? parts.find((part) => typeof part === 'object') ?? (teardown.isKnown ? 'safe' : 'unknown');
}
