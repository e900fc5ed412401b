/** A project's own `make_unique`, whatever it is called: a template that only gives `new T(...)` to a smart pointer. */
import type { Expression } from '../../syntax/tree';
import { nameText } from '../../syntax/walk';
import { smartType } from '../library-types';
import type { Program } from '../program';
import type { FunctionInfo } from '../symbols';
import type { SmartType, Type } from '../types';

/** In tokens. Reading a longer body to find out is not worth the time. */
const MAX_MAKER_SIZE = 80;

function returnedBy(program: Program, fn: FunctionInfo): Expression | undefined {
  const body = program.bodyOf(fn);
  const content = body && body.size <= MAX_MAKER_SIZE && body.words().has('new') ? body.content() : undefined;
  if (!content || 'failure' in content) return undefined;
  const [only, other] = content.block.statements.filter(({ kind }) => kind !== 'alias' && kind !== 'empty');
  return only?.kind === 'return' && !other ? only.value : undefined;
}

function ownerMadeBy(program: Program, fn: FunctionInfo, isArray: boolean): SmartType | undefined {
  const { templateParameters: [made] = [], parameters } = fn.declaration;
  const returned = made && !fn.scope.owner ? returnedBy(program, fn) : undefined;
  if (returned?.kind !== 'call' || returned.callee.kind !== 'name') return undefined;
  const [allocation, deleter] = returned.args.items;
  if (allocation?.kind !== 'new' || deleter || allocation.placement.length > 0 || allocation.isArray !== isArray) return undefined;
  const passesAll = (allocation.args?.items.length ?? 0) === parameters.length;
  if (!isArray && !(passesAll && allocation.type.kind === 'named' && nameText(allocation.type.name) === made)) return undefined;
  const owner = program.names.namedType(returned.callee.name, program.scopeOf(fn));
  const ownsMade = owner.kind === 'smart' && !owner.deleter && !owner.isArray && owner.to.kind === 'unknown' && owner.to.name === made;
  return ownsMade && owner.family !== 'auto' ? owner : undefined;
}

/** The smart pointer that a call of one of these overloads makes, if that is all it does. */
export function madeBy(program: Program, overloads: readonly FunctionInfo[], [made]: readonly Type[]): SmartType | undefined {
  if (!made || overloads.some(({ declaration }) => declaration.templateParameters?.length === 0)) return undefined;
  const owner = overloads.map((fn) => ownerMadeBy(program, fn, made.kind === 'array')).find(Boolean);
  return owner && smartType(owner.family, owner.name, owner.origin, [made]);
}
