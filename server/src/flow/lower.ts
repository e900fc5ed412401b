import type { BoundFunction, Lambda, Local } from '../program/bound';
import { roleOf } from '../program/classes';
import { ownType } from '../program/names';
import type { Program } from '../program/program';
import { isObjectType } from '../program/types';
import { Builder, endOf } from './builder';
import { THIS, type FlowGraph, type Register } from './graph';
import { constructParts } from './lower-construction';
import { StatementLowering } from './lower-statement';

/** Lowers a function, or one of its lambdas as a function of its own. */
export function lower(program: Program, bound: BoundFunction, lambda?: Lambda): FlowGraph {
  const { parameters, returns } = (lambda && bound.lambdas.get(lambda)) ?? bound;
  const body = lambda?.body ?? bound.content.block;
  const builder = new Builder(program, bound, returns);
  const statements = new StatementLowering(builder);
  let registers: Register[] = [];
  builder.inScope(body, () => {
    registers = parameters.map((parameter) => receive(builder, parameter));
    if (!lambda && bound.owner && roleOf(program, bound.fn) === 'constructor') {
      const type = ownType(bound.owner);
      const delegates = constructParts(builder, THIS, type, bound.fn.declaration.name, bound.content.initializers);
      // An initialiser that could not be read may be the one that delegates.
      const mayDelegate = delegates || (bound.content.damage !== undefined && bound.content.damage.start < body.start);
      builder.cleanup = { kind: 'construction', type, whole: mayDelegate, parent: builder.cleanup };
    }
    statements.lowerAll(body.statements);
  });
  builder.finish(endOf(body), { op: 'return' });
  statements.resolveGotos();
  return {
    fn: bound.fn,
    entry: builder.entry,
    parameters: registers,
    slots: builder.slots,
    returns,
    instructionCount: builder.instructionCount,
  };
}

/** A reference or an object arrives as an address; a plain value gets storage of its own. */
function receive(builder: Builder, parameter: Local): Register {
  const { type, nameSpan } = parameter;
  if (type.kind === 'reference' || isObjectType(type)) return builder.newSlot(parameter);
  const value = builder.newSlot();
  const address = builder.declare(nameSpan, type, parameter);
  builder.emit(nameSpan, { op: 'store', address, value, type, target: nameSpan });
  builder.emit(nameSpan, { op: 'null', to: value });
  builder.destroyAtScopeEnd(address, type);
  return value;
}
