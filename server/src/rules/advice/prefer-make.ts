import type { BoundFunction } from '../../program/bound';
import { remembered } from '../../program/memo';
import type { Program } from '../../program/program';
import { describeType } from '../../program/types';
import { withoutParentheses } from '../../syntax/walk';
import type { Finding } from '../finding';
import type { Rule } from '../rule';
import { adoptionsIn, type SmartAdoption } from './adoptions';
import { boundBodies, functionsWith, isAlarmed, isPlainOwner } from './advising';
import { canMake, inheritsOpenly } from './makeable';

function hintFor(program: Program, bound: BoundFunction, adoption: SmartAdoption): Finding[] {
  const { smart, hasDeleter, kind } = adoption;
  const allocation = withoutParentheses(adoption.pointer);
  if (allocation.kind !== 'new' || hasDeleter || kind === 'emplace' || kind === 'cast' || adoption.span.inMacro) return [];
  if (!isPlainOwner(program, bound.fn.scope.file, smart) || smart.isArray !== allocation.isArray) return [];
  const maker = smart.family === 'shared' ? 'shared' : 'unique';
  const pointer = bound.typed.get(allocation)?.type;
  if (pointer?.kind !== 'pointer' || !canMake(program, bound, allocation, maker)) return [];
  const hidesBase =
    pointer.to.kind === 'class' && describeType(pointer.to) !== describeType(smart.to) && !inheritsOpenly(program, pointer.to.info);
  if (hidesBase) return [];
  const saving = maker === 'shared' ? ' It also makes one allocation for the object and its count, where this makes two.' : '';
  return [
    {
      rule: 'prefer-make',
      severity: 'hint',
      span: allocation,
      message: `this '${describeType(pointer.to)}' can be created with 'make_${maker}'`,
      explanation: `With 'make_${maker}' the object has an owner from its first moment, and no raw pointer to it is ever in the open.${saving}`,
      trace: [],
      cause: { kind: 'adopted-new', adoption, allocation, maker },
    },
  ];
}

const allocatingIn = functionsWith('new');
const rememberedAdoptions = remembered(adoptionsIn);

export const preferMake: Rule = {
  id: 'prefer-make',
  group: 'Advice',
  summary: 'A smart pointer is built from `new` where `make_unique` or `make_shared` would do.',
  rationale:
    'The `make_` functions name the type once and leave no raw pointer in the open, so a search for `new` finds only the code that needs ' +
    'care. `make_shared` also puts the object and its count in one allocation.',
  wrong: `#include <memory>

struct Page { explicit Page(int n) : number(n) {} int number; };

int firstNumber() {
    std::shared_ptr<Page> page(new Page(1));
    return page->number;
}
`,
  right: `#include <memory>

struct Page { explicit Page(int n) : number(n) {} int number; };

int firstNumber() {
    auto page = std::make_shared<Page>(1);
    return page->number;
}
`,
  fixNotes:
    'The fix is safe. `make_unique<T[]>(n)` zero-fills an array that `new T[n]` left unset, and the fix says so in its title; ' +
    'from C++20 `make_unique_for_overwrite` is offered too. Fixing in bulk never fills more than 64 kB.',
  limits:
    'Silent wherever the call would not compile or would mean something else: a custom deleter, a constructor that is not public, an aggregate ' +
    'or a list in braces, `0`, `NULL`, a bit-field or an overloaded function as an argument, placement and `nothrow`, a class with its own ' +
    '`operator new` under `make_shared`, and `make_unique` in C++11.',
  clangTidy: ['modernize-make-unique', 'modernize-make-shared'],
  repairs: ['make'],
  advise: (file, { program }, alarms) =>
    boundBodies(program, allocatingIn(program, file)).flatMap((bound) =>
      rememberedAdoptions(program, bound)
        .filter(({ span }) => !isAlarmed(span, alarms))
        .flatMap((adoption) => hintFor(program, bound, adoption)),
    ),
};
