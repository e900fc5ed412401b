import { Scanner, withoutSplices } from './scanner';

export interface Directive {
  /** `if`, `define`, `include`, ... */
  name: string;
  /** The rest of its line. */
  argument: string;
  start: number;
  end: number;
  /** Whether code stands between it and the next directive. */
  precedesCode: boolean;
}

/** The directives that start before `to`. */
export function scanDirectives(text: string, from = 0, to = text.length): Directive[] {
  const directives: Directive[] = [];
  const scanner = new Scanner(text, from);
  let previous: Directive | undefined;
  let more = scanner.advance();
  while (more && scanner.start < to) {
    if (scanner.indent < 0 || !scanner.is('#')) {
      if (previous) previous.precedesCode = true;
      scanner.skipPlainCode();
      more = scanner.advance();
      continue;
    }
    const { start } = scanner;
    let { end } = scanner;
    let name = '';
    let nameEnd = -1;
    while ((more = scanner.advance()) && scanner.indent < 0) {
      end = scanner.end;
      if (nameEnd >= 0) continue;
      name = scanner.spelling();
      nameEnd = end;
    }
    previous = { name, argument: nameEnd < 0 ? '' : withoutSplices(text.slice(nameEnd, end)).trim(), start, end, precedesCode: false };
    directives.push(previous);
  }
  return directives;
}

export function sameDirectives(some: readonly Directive[], others: readonly Directive[]): boolean {
  return (
    some.length === others.length && some.every(({ name, argument }, i) => name === others[i]?.name && argument === others[i].argument)
  );
}

/** The index of the first directive that starts at or after the offset. */
export function firstDirectiveFrom(directives: readonly Directive[], offset: number): number {
  let low = 0;
  for (let high = directives.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((directives[middle]?.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function opensConditional({ name }: Directive): boolean {
  return name === 'if' || name === 'ifdef' || name === 'ifndef';
}

export function continuesConditional({ name }: Directive): boolean {
  return name === 'else' || name.startsWith('elif');
}

export function isInclude({ name }: Directive): boolean {
  return name === 'include' || name === 'include_next' || name === 'import';
}

export function includeOf(directive: Directive): { target: string; angled: boolean } | undefined {
  if (!isInclude(directive)) return undefined;
  const [, quoted, angled] = /^(?:\/\*.*?\*\/\s*)*(?:"([^"]+)"|<([^>]+)>)/.exec(directive.argument) ?? [];
  const target = quoted ?? angled;
  return target === undefined ? undefined : { target, angled: angled !== undefined };
}

/** The macro that a `#define`, `#undef` or `#ifdef` is about. */
export function macroNameOf({ argument }: Directive): string {
  const scanner = new Scanner(argument);
  return scanner.advance() ? scanner.spelling() : '';
}

/** The index of the `#ifndef` that guards the whole file, or -1. */
export function includeGuardOf(directives: readonly Directive[]): number {
  const guard = directives.findIndex(({ name }) => name !== 'pragma');
  const [test, definition] = [directives[guard], directives[guard + 1]];
  if (!test || definition?.name !== 'define') return -1;
  const tested = test.name === 'ifndef' ? macroNameOf(test) : /^!\s*defined[\s(]*(\w+)[\s)]*$/.exec(test.argument)?.[1];
  if (tested !== macroNameOf(definition)) return -1;
  let depth = 0;
  const closing = directives.findIndex((directive) => {
    if (opensConditional(directive)) depth++;
    return directive.name === 'endif' && --depth === 0;
  });
  return closing < 0 || (closing === directives.length - 1 && !directives[closing]?.precedesCode) ? guard : -1;
}
