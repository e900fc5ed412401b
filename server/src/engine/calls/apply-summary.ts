import { isObjectType, pointeeOf, UNKNOWN, type Type } from '../../program/types';
import type { Expression, Span } from '../../syntax/tree';
import type { Allocation } from '../facts';
import type { CallSite, DetailedSummary, Effect, Machine, Outcome } from '../heap/machine';
import { escape, forget, forgetBehind, forgetScalars, forgetUnset, setBacking } from '../heap/memory';
import { allocate, store, use } from '../heap/pointers';
import { release } from '../heap/release';
import { innermostArray, isInput, isStack, namedTerm, WHOLE } from '../heap/terms';
import { altered, inside, ref, type Ref, type Value } from '../heap/values';
import { spell } from '../spelling';
import { deliver, repeatableResult, reportsOtherwise, unsettleWorld } from './opaque';
import { madeStatus, namesStatus } from './outcomes';

/** What any of several overriders may do. One of them that we cannot read makes the arguments' fate unknown. */
export function joinSummaries(summaries: readonly (DetailedSummary | undefined)[] | undefined): DetailedSummary | undefined {
  const known = summaries?.filter((summary) => summary !== undefined) ?? [];
  const [first] = known;
  if (!first || !summaries) return undefined;
  const isPartial = known.length < summaries.length;
  const joinEffects = (effects: readonly (Effect | undefined)[]): Effect => {
    const all = effects.filter((effect) => effect !== undefined);
    const agreed = !isPartial && all.every(({ fate }) => fate === all[0]?.fate) ? all[0]?.fate : undefined;
    const touched = new Set([...(isPartial ? [WHOLE] : []), ...all.flatMap((effect) => [...effect.touched])]);
    const onlyShown = !isPartial && all.every(({ fate, shownTo }) => fate === 'borrows' || shownTo);
    return {
      touchedBehind: new Set(all.flatMap((effect) => [...effect.touchedBehind])),
      overwrites: all.find(({ yields }) => yields)?.overwrites && !all.some(({ deallocator }) => deallocator),
      shownTo: onlyShown ? all.find(({ shownTo }) => shownTo)?.shownTo : undefined,
      fate: agreed ?? 'keeps',
      unsure: !agreed || all.some(({ unsure }) => unsure),
      deallocator: all[0]?.deallocator,
      touched,
      dereferences: all.every(({ dereferences }) => dereferences),
      touchesContents: touched.size > 0,
      yields: all.find(({ yields }) => yields)?.yields,
    };
  };
  // Overriders keep one contract: where one hands over a new object, a wrapper that only forwards does too.
  const fresh = known.some(({ result }) => result.kind === 'static' || result.kind === 'borrowed')
    ? undefined
    : known.find(({ result }) => result.kind === 'fresh');
  const made = fresh?.result.kind === 'fresh' ? fresh.result.allocation : undefined;
  return {
    parameters: first.parameters.map((_, index) => joinEffects(known.map(({ parameters }) => parameters[index]))),
    receiver: joinEffects(known.map(({ receiver }) => receiver)),
    result: made ? { kind: 'fresh', allocation: summaries.length > 1 ? { ...made, type: UNKNOWN } : made } : { kind: 'unknown' },
    throws: !isPartial && known.every(({ throws }) => throws),
    throwDistance: Math.max(...known.map(({ throwDistance }) => throwDistance)),
    returns: true,
    mayReturnNull: summaries.length > 1 || first.mayReturnNull,
  };
}

export function applySummary(
  m: Machine,
  site: CallSite,
  summary: DetailedSummary,
  receiver: Ref | undefined,
  keepsReceiver: boolean,
): Outcome {
  const { fn, args, returns } = site;
  const isQuery = receiver !== undefined && fn.declaration.isConst && returns.kind === 'scalar';
  const makesOwnClass = !receiver && returns.kind === 'class' && returns.info === fn.scope.owner;
  const result = isQuery
    ? repeatableResult(m, fn.name, receiver, args)
    : makesOwnClass && namesStatus(fn.name)
      ? madeStatus(m, fn.name)
      : m.unknown();
  const { parameters } = m.program.signatureOf(fn);
  // A summary that was not asked about the receiver errs towards keeping it.
  const onReceiver: Effect =
    keepsReceiver || summary.receiver.fate !== 'keeps' ? summary.receiver : { ...summary.receiver, fate: 'borrows' };
  if (receiver) applyEffect(m, receiver, onReceiver, fn.name, 'this', fn.declaration.isConst);
  args.forEach((argument, index) => {
    const effect = summary.parameters[index];
    const type = parameters[index];
    if (argument.type.kind === 'scalar' && argument.passing === 'value') return;
    if (!effect) return escape(m, m.value(argument.register), fn.name);
    const isConst = (type?.kind === 'pointer' || type?.kind === 'reference') && type.toConst;
    // A function that fills an out-parameter does not keep its address.
    const used: Effect = effect.yields ? { ...effect, fate: 'borrows', touched: new Set(effect.overwrites ? [] : [WHOLE]) } : effect;
    applyEffect(m, m.value(argument.register), used, fn.name, spell(argument.span), isConst, argument.type);
  });
  args.forEach(({ register }, index) => {
    const shown = m.value(register);
    for (const observer of summary.parameters[index]?.shownTo ?? []) {
      const holder = args[observer] && m.value(args[observer].register);
      if (shown.kind !== 'ref' || holder?.kind !== 'ref' || (!isStack(holder.region) && !isInput(holder.region))) escape(m, shown, fn.name);
      else setBacking(m, holder, altered(m.unknown(), { candidates: [shown.region, ...(shown.candidates ?? [])] }));
    }
  });
  if (!isQuery) unsettleWorld(m);
  const thrown =
    summary.throws && !fn.declaration.isNoexcept ? [{ state: m.state.fork(), type: undefined, distance: summary.throwDistance }] : [];
  const made = (allocation: Allocation, isTentative: boolean, mayFail: boolean): Ref => {
    const declared = returns.kind === 'pointer' && allocation.type === UNKNOWN && !isTentative ? returns.to : allocation.type;
    const pointer = allocate(
      m,
      { ...allocation, type: declared, place: m.place(), origin: 'call' },
      { mayFail: mayFail ? 'result' : undefined },
    );
    if (isTentative) m.state.edit(pointer.region).unsure = 'tentative';
    return pointer;
  };
  args.forEach((argument, index) => {
    const yields = summary.parameters[index]?.yields;
    const address = m.value(argument.register);
    if (!yields || address.kind !== 'ref') return;
    const pointer = made(yields, true, true);
    const { span } = argument;
    const target = m.state.regions.get(address.region)?.local?.nameSpan ?? (isAddressOf(span) ? span.operand : span);
    store(
      m,
      address,
      pointer,
      pointeeOf(argument.type)?.kind === 'pointer' ? (pointeeOf(argument.type) ?? UNKNOWN) : argument.type,
      target,
    );
  });
  if (summary.result.kind === 'fresh' && returns.kind === 'pointer') {
    m.set(site.to, made(summary.result.allocation, summary.mayReturnNull && reportsOtherwise(m, site), summary.mayReturnNull));
  } else {
    deliver(
      m,
      site,
      summary.result.kind === 'static' && !summary.mayReturnNull && !isObjectType(returns)
        ? ref(namedTerm('static', `${fn.name}()`))
        : result,
    );
  }
  if (receiver && fn.name === fn.scope.owner?.name) {
    for (const { state } of thrown) state.edit(receiver.region).escaped = true;
  }
  return { returned: summary.returns ? [{ state: m.state }] : [], thrown };
}

function isAddressOf(span: Span): span is Expression & { kind: 'unary' } {
  return 'operator' in span && span.operator === '&' && 'operand' in span;
}

function applyEffect(
  m: Machine,
  value: Value,
  effect: Effect,
  callee: string,
  subject: string,
  isConst: boolean,
  subjectType: Type = UNKNOWN,
): void {
  if (value.kind === 'closure') return escape(m, value);
  if (effect.fate === 'frees' && effect.deallocator) {
    if (value.kind === 'ref') forget(m, value);
    return release(m, value, { deallocator: effect.deallocator }, UNKNOWN, subject);
  }
  if (value.kind !== 'ref') return;
  if (effect.dereferences && use(m, value, subject, 'pass')) use(m, value, subject);
  // Read-only bytes that may be ours, seen through a view, are not being handed over.
  const isOnlyRead =
    isConst && effect.unsure && value.candidates !== undefined && subjectType.kind === 'pointer' && subjectType.to.kind === 'scalar';
  if (effect.fate === 'keeps' && !effect.shownTo && !isOnlyRead) {
    if (!effect.unsure) m.story?.note(value.region, { kind: 'kept', to: callee });
    if (!effect.unsure && isInput(value.region)) m.inputs.escaped.set(value.region.general, false);
    return effect.unsure || !m.story ? escape(m, value, callee) : m.story.quietly(() => escape(m, value));
  }
  m.story?.note(value.region, { kind: 'lent', to: callee });
  const array = value.index === undefined ? value : ref(value.region, innermostArray(value.path), value.candidates);
  for (const { step } of effect.touched) forget(m, step ? inside(value, step) : array);
  for (const { step } of effect.touchedBehind) if (step) forgetBehind(m, inside(value, step));
  const region = m.state.regions.get(value.region);
  if (isConst || !region) return;
  forgetScalars(m, array);
  if (
    region.type?.kind === 'scalar' ||
    region.type?.kind === 'unknown' ||
    (region.type?.kind === 'container' && region.type.family === 'string')
  )
    forget(m, array);
  else if (effect.touched.size > 0) forgetUnset(m, region);
}
