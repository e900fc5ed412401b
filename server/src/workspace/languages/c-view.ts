/** What a C compiler would read of a text that may also be C++. */
import { decide } from '../../syntax/conditions';
import { continuesConditional, type Directive, includeGuardOf, includeOf, opensConditional, scanDirectives } from '../../syntax/directives';
import type { Offsets } from '../../syntax/phrase';
import { Scanner } from '../../syntax/scanner';
import { type Token, tokenAt } from '../../syntax/token';

const CPP_MACROS = /\b(__cplusplus|c_plusplus)\b/;
/** Comparing it with a year only asks which C++ this is. */
const ASKS_WHETHER_CPP = /\b__cplusplus\b(?!\s*[<>=!])/;
const LINKAGE_MACRO = /\b\w*(BEGIN_DECLS|EXTERN_C_BEGIN|BEGIN_EXTERN_C|BEGIN_C_DECLS)\b/;

/** The text between two directives. */
interface Stretch extends Offsets {
  /** Only a C++ compiler reads it. */
  isCppOnly: boolean;
  /** It lies in an `#if` other than the include guard. */
  isConditional: boolean;
  /** The directive before it. */
  directive?: Directive;
}

/** Undefined when other macros have a say. */
function holdsInC(directive: Directive): boolean | undefined {
  if (!CPP_MACROS.test(directive.argument)) return undefined;
  const known = (name: string): null | undefined => (CPP_MACROS.test(name) ? null : undefined);
  const usual = decide(directive, known, new Map());
  const others = [1, undefined].map((value) => decide(directive, known, new Map(usual.unknowns.map((name) => [name, value]))).holds);
  return others.every((holds) => holds === usual.holds) ? usual.holds : undefined;
}

function stretchesOf(text: string): Stretch[] {
  const directives = scanDirectives(text);
  const guard = includeGuardOf(directives);
  const open: { isGuard: boolean; isCppOnly: boolean; isTakenInC: boolean }[] = [];
  const first = { start: 0, end: directives[0]?.start ?? text.length, isCppOnly: false, isConditional: false };
  const rest = directives.map((directive, index) => {
    if (opensConditional(directive)) open.push({ isGuard: index === guard, isCppOnly: false, isTakenInC: false });
    const innermost = open.at(-1);
    if (innermost && (opensConditional(directive) || continuesConditional(directive))) {
      const holds = holdsInC(directive);
      innermost.isCppOnly = innermost.isTakenInC || holds === false;
      innermost.isTakenInC ||= holds === true;
    }
    if (directive.name === 'endif') open.pop();
    return {
      start: directive.end,
      end: directives[index + 1]?.start ?? text.length,
      isCppOnly: open.some(({ isCppOnly }) => isCppOnly),
      isConditional: open.some(({ isGuard }) => !isGuard),
      directive,
    };
  });
  return [first, ...rest];
}

/** Pairs of tokens that C never has side by side. */
function isCppConstruct({ text }: Token, next: Token): boolean {
  if (text === '::' || (text === 'template' && next.text === '<')) return true;
  if (text === 'public' || text === 'private') return next.text === ':';
  return ['class', 'namespace', 'new', 'delete', 'virtual'].includes(text) && (next.kind === 'identifier' || next.kind === 'builtin');
}

export class CView {
  private readonly stretches: Stretch[];

  constructor(readonly text: string) {
    this.stretches = stretchesOf(text);
  }

  /** It asks whether it is being read as C++, as a header does that both languages use. */
  get expectsC(): boolean {
    const asks = ({ directive }: Stretch): boolean =>
      directive !== undefined && opensConditional(directive) && ASKS_WHETHER_CPP.test(directive.argument);
    return (this.stretches.some(asks) || LINKAGE_MACRO.test(this.text)) && !this.hasCpp(({ isCppOnly }) => !isCppOnly);
  }

  /** No C compiler could read it, whatever is defined. */
  get isSurelyCpp(): boolean {
    return this.hasCpp(({ isConditional }) => !isConditional);
  }

  get hasAnyCpp(): boolean {
    return this.hasCpp(() => true);
  }

  get includes(): { target: string; angled: boolean }[] {
    return this.stretches.flatMap(({ directive, isCppOnly }) => (directive && !isCppOnly ? (includeOf(directive) ?? []) : []));
  }

  /** Whether C reads none of the range. */
  hides({ start, end }: Offsets): boolean {
    const touched = this.stretches.filter(
      (stretch, index) => stretch.start <= end && start < (this.stretches[index + 1]?.start ?? Infinity),
    );
    return touched.every(({ isCppOnly }) => isCppOnly) && end <= (touched.at(-1)?.end ?? 0);
  }

  /** Those that C may read, outside directives. */
  tokens(): Generator<Token> {
    return this.tokensIn(({ isCppOnly }) => !isCppOnly);
  }

  private *tokensIn(counts: (stretch: Stretch) => boolean): Generator<Token> {
    for (const { start, end } of this.stretches.filter(counts)) {
      for (const scanner = new Scanner(this.text, start); scanner.advance() && scanner.start < end;) yield tokenAt(scanner);
    }
  }

  private hasCpp(counts: (stretch: Stretch) => boolean): boolean {
    let previous: Token | undefined;
    for (const token of this.tokensIn(counts)) {
      if (previous && isCppConstruct(previous, token)) return true;
      previous = token;
    }
    return false;
  }
}
