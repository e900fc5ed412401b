/** Hovers on functions and calls. */
import { parameterOf } from '../contracts/contract';
import { destinyOfParameter } from '../contracts/destiny';
import { guardOfOwner, ownerBehind, ownersOfSource } from '../contracts/owners';
import { outcomeKey, provenanceOfOutcome } from '../contracts/provenance';
import { handleClosedBy } from '../library/resources';
import type { ParameterEffect, Summary } from '../engine/facts';
import type { Call } from '../program/bound';
import { holdsPointers, isVirtual } from '../program/classes';
import { append, type FunctionInfo } from '../program/symbols';
import { withoutReference, type SmartType, type Type } from '../program/types';
import type { Context } from '../rules/rule';
import type { Expression } from '../syntax/tree';
import { lastPart, withoutCasts } from '../syntax/walk';
import { holdingOf, pointeeName } from './holding';
import { evidenceWords, keeperName } from './owners';
import { clausesOf, code, excerpt, line, listOf, say, subject, typeName, withArticle, type Explanation, type Prose } from './prose';
import { allocatedType, allocationOf, caveatsOn, livesAllocatedAt, type Scene } from './scene';

export interface ParameterUse {
  verb:
    | 'borrows'
    | 'frees'
    | 'keeps'
    | 'may keep'
    | 'may free'
    | 'passes back'
    | 'may change'
    | 'takes over'
    | 'may take over'
    | 'shares'
    | 'allocates into';
  /** Reads on from the parameter's name. */
  detail: Prose;
}

function smartUse(type: SmartType, declared: Type): ParameterUse {
  if (type.family === 'weak') return { verb: 'borrows', detail: say`does not keep the object alive` };
  if (declared.kind !== 'reference') {
    return type.family === 'shared'
      ? { verb: 'shares', detail: say`is passed by value, which makes the function an owner too` }
      : { verb: 'takes over', detail: say`is passed by value, so the object moves in and the caller's pointer is left empty` };
  }
  if (declared.rvalue)
    return { verb: 'may take over', detail: say`is passed by ${code('&&')}, so the function may move the object out of it` };
  return {
    verb: 'borrows',
    detail: declared.toConst
      ? say`is passed by reference, so its owners stay the same`
      : say`is passed by reference, so the function may change the caller's pointer`,
  };
}

/** How a function in view keeps a parameter, by its contract. */
function keeping({ program }: Context, fn: FunctionInfo, index: number): ParameterUse | undefined {
  const definition = program.definitionOf(fn);
  if (!definition?.declaration.body) return undefined;
  const depth = program.signatureOf(fn).parameters[index]?.kind === 'reference' ? 1 : 0;
  const { adoptions, keptIn, returns } = destinyOfParameter(program, parameterOf(definition, index, depth));
  const [adoption] = adoptions;
  if (adoption)
    return { verb: 'takes over', detail: say`is handed to a smart pointer at ${line(adoption.site)}, so the caller must not free it` };
  const owned = keptIn.find(({ keeper }) => ownerBehind(program, keeper)?.keeper === keeper);
  const owner = owned && ownerBehind(program, owned.keeper);
  if (owned && owner?.release) {
    const { release } = owner;
    const detail = say`is stored in ${keeperName(owned.keeper)} at ${line(owned.site)}, which ${code(release.by.name)} frees at ${line(release.site)}`;
    return { verb: guardOfOwner(program, owner) ? 'may take over' : 'takes over', detail };
  }
  const [kept] = keptIn;
  if (kept)
    return {
      verb: 'keeps',
      detail: say`is stored in ${keeperName(kept.keeper)} at ${line(kept.site)}, so it is still in use after the call`,
    };
  return returns.length > 0 ? { verb: 'passes back', detail: say`is not freed, and the result may point to it` } : undefined;
}

function rawUse(effect: ParameterEffect, kept: () => ParameterUse | undefined): ParameterUse {
  const { fate, unsure, deallocator, yields } = effect;
  if (yields)
    return { verb: 'allocates into', detail: say`receives a new allocation, which the caller must free with ${code(yields.deallocator)}` };
  const how = deallocator ? say` with ${code(deallocator)}` : [];
  if (fate === 'frees') return { verb: 'frees', detail: say`is freed${how}, so the caller must not use it afterwards` };
  if (fate === 'borrows') return { verb: 'borrows', detail: say`is neither freed nor kept: ownership stays with the caller` };
  if (deallocator) return { verb: 'may free', detail: say`is freed${how} on some paths only` };
  return unsure
    ? { verb: 'may keep', detail: say`is passed on to code that ownlint cannot follow` }
    : (kept() ?? { verb: 'may keep', detail: say`may still be in use after the call` });
}

function summaryFor({ program, engine }: Context, fn: FunctionInfo, dispatches?: boolean): Summary | undefined {
  return engine.summaryOf(fn, dispatches ?? (fn.declaration.special === 'pure' && isVirtual(program, fn)));
}

/** `dispatches` says that a virtual call may reach any overrider. */
export function parameterUse(context: Context, fn: FunctionInfo, index: number, dispatches?: boolean): ParameterUse | undefined {
  const declared = context.program.signatureOf(fn).parameters[index];
  const type = declared && withoutReference(declared);
  if (declared && type?.kind === 'smart') return smartUse(type, declared);
  if (type?.kind !== 'pointer') return undefined;
  if (type.isOwner) return { verb: 'takes over', detail: say`is a ${code('gsl::owner')}, so the caller must not free it` };
  const effect = summaryFor(context, fn, dispatches)?.parameters[index];
  if (!effect) return { verb: 'may keep', detail: say`may be kept or freed: ${code(fn.name)} has no body that ownlint can follow` };
  const kept = (): ParameterUse | undefined => (dispatches ? undefined : keeping(context, fn, index));
  if (effect.fate !== 'borrows' || effect.yields) return rawUse(effect, kept);
  // Through `T* const&` the function borrows the caller's variable, and may still keep what is in it.
  const inner = declared?.kind === 'reference' && declared.toConst ? kept() : undefined;
  if (inner || !effect.touchesContents) return inner ?? rawUse(effect, kept);
  if ((declared?.kind === 'reference' && !declared.toConst) || type.to.kind === 'pointer')
    return { verb: 'may change', detail: say`leads to a pointer of the caller's, which may be replaced or freed` };
  return holdsPointers(context.program, type.to)
    ? { verb: 'borrows', detail: say`is neither freed nor kept, though the pointers inside it may be` }
    : rawUse(effect, kept);
}

/** For a result that is not the caller's to free. */
function lentResultWords({ program }: Context, fn: FunctionInfo, pointee: string | undefined): { brief: Prose; note: Prose } {
  const definition = program.definitionOf(fn);
  const sources = definition?.declaration.body ? provenanceOfOutcome(program, outcomeKey(definition)) : [];
  const owners = sources.flatMap((source) => ownersOfSource(program, source));
  const [owner] = owners;
  if (owner?.kind === 'keeper' && owners.every((other) => other.kind === 'keeper' && other.keeper === owner.keeper)) {
    return {
      brief: say`returns ${pointee ? withArticle(pointee) : 'memory'} that ${keeperName(owner.keeper)} owns`,
      note: evidenceWords(program, owner)[0] ?? say`It allocates nothing for the caller to free.`,
    };
  }
  return sources.some(({ kind }) => kind === 'fresh')
    ? {
        brief: say`may return a new object`,
        note: say`Other code may hold it too, so ownlint cannot tell whether the caller must free it.`,
      }
    : { brief: say`returns a pointer to an existing object`, note: say`It allocates nothing for the caller to free.` };
}

function resultWords(
  context: Context,
  fn: FunctionInfo,
  returns: Type,
  summary: Summary | undefined,
): { brief?: Prose; note: Prose } | undefined {
  const holding = returns.kind === 'pointer' || returns.kind === 'smart' ? holdingOf(returns) : undefined;
  if (!holding) return undefined;
  const { pointer } = holding;
  const pointee = pointeeName(holding);
  if (pointer.kind === 'smart') {
    const of = pointee ? say` of ${code(pointee)}` : [];
    if (pointer.family === 'weak') return { brief: say`returns an observer${of}`, note: say`The result does not keep the object alive.` };
    return {
      brief: say`returns ${pointer.family === 'shared' ? 'a shared owner' : 'the owner'}${of}`,
      note: say`The caller has nothing to free: the ${code(pointer.name)} does that.`,
    };
  }
  switch (summary?.result.kind) {
    case 'fresh': {
      const { allocation } = summary.result;
      const made = allocatedType(undefined, allocation, pointer.to);
      return {
        brief: made === 'void' ? say`returns new memory` : say`returns a new ${code(made)}`,
        note: say`The caller must free the result with ${code(allocation.deallocator)}.`,
      };
    }
    case 'static':
      return { brief: say`returns static memory`, note: say`The caller must not free the result.` };
    case 'borrowed':
      return lentResultWords(context, fn, pointee);
    default:
      if (pointer.isOwner)
        return { brief: say`returns an owning pointer`, note: say`The caller must free the result, as ${code('gsl::owner')} declares.` };
      return { note: say`ownlint cannot tell whether the caller must free the result.` };
  }
}

/** Nobody owns a literal, and nobody wonders who owns `x` after lending `&x`. */
function isBesideThePoint(argument: Expression, { verb }: ParameterUse): boolean {
  const value = withoutCasts(argument);
  return value.kind === 'literal' || (verb === 'borrows' && value.kind === 'unary' && value.operator === '&');
}

/** `p` for `std::move(p)` and for a cast of it. */
function argumentName(written: Expression): Prose {
  const argument = withoutCasts(written);
  if (argument.kind === 'new') return say`the new ${excerpt(argument.type)}`;
  const isMove = argument.kind === 'call' && argument.callee.kind === 'name' && lastPart(argument.callee.name).text === 'move';
  return say`${excerpt((isMove && argument.args.items[0]) || argument)}`;
}

/** At a call, pointers go by the names of the arguments, and literals are left out. */
function namedUses(context: Context, fn: FunctionInfo, call?: Call & { kind: 'function' }): { name: Prose; use: ParameterUse }[] {
  const isHidden = !summaryFor(context, fn, call?.isVirtual);
  return context.program.signatureOf(fn).parameters.flatMap((type, index) => {
    const use = parameterUse(context, fn, index, call?.isVirtual);
    const argument = call?.args[index];
    if (!use || (isHidden && use.verb === 'may keep') || (call && (!argument || isBesideThePoint(argument, use)))) return [];
    const declared = fn.declaration.parameters[index]?.name;
    const name = argument && !argument.inMacro ? argumentName(argument) : declared ? say`${code(declared)}` : say`the ${typeName(type)}`;
    return [{ name, use }];
  });
}

export function explainFunction(context: Context, fn: FunctionInfo, call?: Call & { kind: 'function' }): Explanation | undefined {
  const { program } = context;
  const summary = summaryFor(context, fn, call?.isVirtual);
  const uses = namedUses(context, fn, call);
  const byVerb = new Map<string, Prose[]>();
  for (const { name, use } of uses) append(byVerb, use.verb, name);
  const story = uses.map(({ name, use }) => say`${name} ${use.detail}`);
  const clauses = [...byVerb].map(([verb, names]) => say`${verb} ${listOf(names)}`);
  if (summary?.receiver.fate === 'frees') clauses.push(say`frees the object that it is called on`);
  const result = resultWords(context, fn, call?.returns ?? program.signatureOf(fn).returns, summary);
  if (result?.brief) clauses.push(result.brief);
  const definition = program.definitionOf(fn);
  const caveats = definition?.declaration.body && (clauses.length > 0 || !call) ? caveatsOn(context, definition) : [];
  if (clauses.length === 0)
    return caveats.length > 0 ? { headline: say`${subject(fn.name)} was not analysed in full`, notes: caveats } : undefined;
  return { headline: say`${subject(fn.name)} ${clausesOf(clauses)}`, notes: [...(result ? [result.note] : []), ...caveats], story };
}

/** A call of a function whose body is out of view. */
export function explainHiddenCall(scene: Scene, node: Expression, name: string, args: readonly Expression[]): Explanation | undefined {
  const events = (scene.story?.lives ?? [])
    .filter(allocationOf)
    .flatMap((life) => life.events)
    .filter(({ place }) => place.site === node);
  const pointers = args.filter((arg) => {
    const kind = scene.bound.typed.get(arg)?.type.kind;
    return kind === 'pointer' && withoutCasts(arg).kind !== 'literal';
  });
  const named = pointers.length === 0 || pointers.some(({ inMacro }) => inMacro) ? say`the pointer` : listOf(pointers.map(argumentName));
  const title = subject(name);
  const [allocation] = livesAllocatedAt(scene, node)
    .flatMap((life) => allocationOf(life) ?? [])
    .filter(({ place }) => place.callees.length === 0);
  const opened = allocation && handleClosedBy(allocation.deallocator);
  if (allocation && opened) {
    return {
      headline: say`${title} opens a ${opened}`,
      notes: [say`If it succeeds, the caller must close it with ${code(allocation.deallocator)}.`],
    };
  }
  if (allocation) {
    const replaced = events.some(({ kind }) => kind === 'died') ? [say`When it succeeds, ${named} is freed.`] : [];
    return {
      headline: say`${title} allocates memory`,
      notes: [say`The caller must free it with ${code(allocation.deallocator)}.`, ...replaced],
    };
  }
  const call = scene.bound.typed.get(node)?.call;
  switch (pointers.length > 0 ? scene.engine.externalEffect(call?.kind === 'external' ? call : { name }, scene.fn) : undefined) {
    case 'frees':
      if (handleClosedBy(name)) return { headline: say`${title} closes ${named}`, notes: [say`It must not be used or closed afterwards.`] };
      return { headline: say`${title} frees ${named}`, notes: [say`The memory must not be used afterwards.`] };
    case 'keeps':
      return { headline: say`${title} takes over ${named}`, notes: [say`The caller no longer has to free it.`] };
    case 'borrows':
      // Every `printf` borrows; that is worth a hover only where someone has memory to free.
      return events.length > 0
        ? { headline: say`${title} borrows ${named}`, notes: [say`It neither frees nor keeps what it is given.`] }
        : undefined;
    case 'allocates':
    case undefined:
      if (pointers.length === 0 || !events.some(({ kind }) => kind === 'escaped')) return undefined;
      return {
        headline: say`${title} may keep or free ${named}`,
        notes: [
          say`ownlint cannot see its body, so it reports no leak after this call. The ${code('functions')} setting can say what it does.`,
        ],
      };
  }
}
