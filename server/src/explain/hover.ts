import type { Context } from '../rules/rule';
import type { ParsedFile } from '../syntax/tree';
import { explainClass } from './classes';
import type { Hover } from './explanation';
import { explainFunction } from './functions';
import { targetAt, wordAt, type HoverTarget } from './locate';
import { explainMember } from './members';
import { explainOperation } from './operations';
import type { Explanation } from './prose';
import { sceneOf } from './scene';
import { explainLocal, explainParameter } from './variables';

/** Nothing where there is nothing to say about ownership. */
export function hoverAt(context: Context, file: ParsedFile, offset: number): Hover | undefined {
  const span = wordAt(file, offset);
  const target = span && targetAt(context.program, file, span);
  const explanation = target && explain(context, target);
  return span && explanation && { span, notes: [], story: [], ...explanation };
}

function explain(context: Context, target: HoverTarget): Explanation | undefined {
  switch (target.kind) {
    case 'class':
      return explainClass(context, target.info);
    case 'function':
      return explainFunction(context, target.fn);
    case 'parameter':
      return explainParameter(context, target.fn, target.index);
    case 'field':
      return explainMember(context, target.field, target.use);
    case 'local':
      return explainLocal(context, target.fn, target.local, target.use);
    case 'operation': {
      const scene = sceneOf(context, target.fn, target.lambda);
      return scene && explainOperation(scene, target.node);
    }
  }
}
