/** Replaces the `new` that a smart pointer adopts by `make_unique` or `make_shared`. */
import { receivingType } from '../../../flow/uses/use';
import { UNKNOWN, withoutReference } from '../../../program/types';
import type { SmartAdoption } from '../../../rules/advice/adoptions';
import { allocatedTypeText, type NewExpression } from '../../../rules/advice/makeable';
import { statementFor, useOf, type Site } from '../../../rules/advice/site';
import type { Finding } from '../../../rules/finding';
import type { Context } from '../../../rules/rule';
import { commentsIn } from '../../../syntax/tokens-in';
import type { Name } from '../../../syntax/tree';
import { encloses, textOf } from '../../../syntax/walk';
import { siteAt } from '../../code/site';
import { canBeAuto, nameIn, pointeeText } from '../../code/spelling';
import type { Fix } from '../../fix';
import { Edits, rangeIn } from '../../text/edits';
import { argumentRange, makeCallFor, type MakeCall } from '../../text/make';

function rewrite(site: Site, adoption: SmartAdoption, allocation: NewExpression, make: MakeCall): Edits {
  const edits = new Edits();
  const made = `${allocatedTypeText(allocation)}${allocation.isArray ? '[]' : ''}`.replace(/\s/g, '');
  const givesSameType = (name: Name | undefined): boolean =>
    (name && pointeeText(site.program, name, site.program.scopeOf(site.bound.fn))?.replace(/\s/g, '')) === made;
  switch (adoption.kind) {
    case 'variable': {
      const { variable, args, local } = adoption;
      const name = nameIn(variable.type);
      const isAlone = site.uses.declarationOf(local)?.declaration.variables.length === 1 && canBeAuto(site, local);
      if (isAlone && name && /_ptr\s*</.test(textOf(name)) && givesSameType(name)) edits.replace(variable.type, 'auto');
      make.write(edits.replace(rangeIn(variable.file, variable.nameSpan.end, args.start), ' = '), args);
      return edits;
    }
    case 'temporary': {
      const { expression } = adoption;
      const use = useOf(site, expression);
      const isDeduced =
        site.bound.locals.some(({ variable }) => variable && encloses(variable, expression) && !nameIn(variable.type)) ||
        site.bound.fn.declaration.returns?.kind === 'auto' ||
        site.bound.lambdas.size > 0;
      const isOverloaded = use.kind === 'passed' && use.call?.kind !== 'container';
      const converts = withoutReference(receivingType(use) ?? UNKNOWN).kind === 'smart' && !isDeduced && !isOverloaded;
      const isSame = givesSameType(expression.callee.kind === 'name' ? expression.callee.name : undefined);
      make.write(edits, isSame || converts ? expression : allocation);
      return edits;
    }
    case 'reset': {
      const {
        expression,
        receiver: { object, arrow },
      } = adoption;
      if (!object || !statementFor(site, expression)) return edits.refuse();
      if (arrow) edits.prepend(object, '*');
      make.write(edits.replace(rangeIn(expression.file, object.end, adoption.args.start), ' = '), adoption.args);
      return edits;
    }
    default:
      make.write(edits);
      return edits;
  }
}

export function createWithMake({ cause }: Finding, context: Context): Fix[] {
  if (cause.kind !== 'adopted-new') return [];
  const { adoption, allocation, maker } = cause;
  const site = siteAt(context, allocation);
  const kept = argumentRange(allocation);
  const { file, start, end } = adoption.span;
  if (!site || commentsIn(file.text, start, end).some((comment) => !kept || !encloses(kept, rangeIn(file, comment.start, comment.end)))) {
    return [];
  }
  const zeroing = makeCallFor(site.program, site.bound, allocation, maker);
  const plain =
    (zeroing?.zeroFills || zeroing?.fillsLarge) && maker === 'unique'
      ? makeCallFor(site.program, site.bound, allocation, 'unique_for_overwrite')
      : undefined;
  return [zeroing, plain].flatMap((call) =>
    call
      ? rewrite(site, adoption, allocation, call)
          .toFixes(`Use '${call.callee}'${call.zeroFills ? ', which zero-fills the array' : ''}`, 'safe')
          .map((fix) => ({ ...fix, isByChoiceOnly: call.fillsLarge }))
      : [],
  );
}
