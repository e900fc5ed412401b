/** Changes a smart pointer parameter, in the definition, the declarations and the calls. */
import type { Program } from '../../../program/program';
import type { FunctionInfo } from '../../../program/symbols';
import { withoutReference } from '../../../program/types';
import { expressionsIn, siteOf, useOf, type Site } from '../../../rules/advice/site';
import type { Finding } from '../../../rules/finding';
import type { Context } from '../../../rules/rule';
import type { Expression } from '../../../syntax/tree';
import { textOf } from '../../../syntax/walk';
import { callSitesOf } from '../../code/references';
import { isNull, sameCode } from '../../code/site';
import { nameIn, pointeeText, useAsObject } from '../../code/spelling';
import type { Fix } from '../../fix';
import { Edits, rangeIn } from '../../text/edits';
import { addInclude } from '../../text/includes';
import { isPostfix } from '../../text/statements';

type Form = 'reference' | 'pointer' | 'value';

function adaptArgument(edits: Edits, site: Site, call: Expression & { kind: 'call' }, argument: Expression, form: Form): void {
  const typed = site.bound.typed.get(argument);
  if (form === 'pointer' && isNull(argument)) return;
  if (typed?.type.kind !== 'smart' || typed.type.origin !== 'std' || typed.category === 'expiring') return void edits.refuse();
  // Arguments are evaluated in any order, so another one must not touch a pointer that this one empties or depends on.
  const isTouched = [call.callee, ...call.args.items].some(
    (other) =>
      other !== argument &&
      expressionsIn(site, other).some((node) => sameCode(node, argument) && (form === 'value' || useOf(site, node).kind === 'moved')),
  );
  if (isTouched) return void edits.refuse();
  const [open, close] = isPostfix(argument) || (form === 'reference' && argument.kind === 'unary') ? ['', ''] : ['(', ')'];
  if (form === 'value') addInclude(edits.wrap(argument, 'std::move(', ')'), site.program, site.file, 'utility');
  else if (form === 'reference') edits.wrap(argument, `*${open}`, close);
  else edits.wrap(argument, open, `${close}.get()`);
}

/** Gives the parameter's new type. */
function respell(edits: Edits, program: Program, declared: FunctionInfo, index: number, form: Form): string | undefined {
  const variable = declared.declaration.parameters[index];
  const name = variable && nameIn(variable.type);
  const element = name && pointeeText(program, name, program.scopeOf(declared));
  if (!variable || !name || !element || variable.initializer || variable.inMacro) return void edits.refuse();
  const written = rangeIn(variable.file, variable.start, variable.name === '' ? variable.end : variable.nameSpan.start);
  if (!/^(\bconst\b|[&\s])*$/.test(textOf(written).replace(textOf(name), ''))) edits.refuse();
  const spelled = form === 'value' ? textOf(name) : `${element}${form === 'reference' ? '&' : '*'}`;
  const hugsName = form !== 'value' && textOf(written).endsWith(' &');
  edits.replace(written, variable.name === '' ? spelled : hugsName ? `${spelled.slice(0, -1)} ${spelled.slice(-1)}` : `${spelled} `);
  return spelled;
}

export function plainParameter({ cause }: Finding, context: Context): Fix[] {
  if (cause.kind !== 'smart-parameter') return [];
  const { fn, index, form } = cause;
  const site = siteOf(context, fn);
  const parameter = site?.bound.parameters[index];
  const callers = parameter && callSitesOf(context, fn);
  if (!site || !callers || withoutReference(parameter.type).kind !== 'smart') return [];
  const edits = new Edits();
  const spelled = callers.declarations.map((declared) => respell(edits, context.program, declared, index, form)).at(-1);
  if (form === 'reference') useAsObject(edits, site, parameter);
  for (const { site: caller, call } of callers.calls) {
    const argument = call.args.items[index];
    if (!argument) return [];
    adaptArgument(edits, caller, call, argument, form);
  }
  return edits.toFixes(`Take '${parameter.name}' as '${spelled}'`, 'review');
}
