/** Cuts a stream of tokens into declarations and members, so that a bad one costs only itself. */

import { bodyOfTokens } from './body';
import { isAnnotation, isMacroLike, saysNoreturn } from './conventions';
import { readDefinitionHead, type DeclaringScope, type FunctionHead } from './functions';
import { accessOf, readClassHead, readEnum, readNamespaceHead, readPreamble, scanTypeHead, type Preamble, type TypeHead } from './heads';
import { MAX_BODY_TOKENS, MAX_INITIALIZER_TOKENS } from './limits';
import { plainName } from './names';
import { afterInvocation, find } from './outline';
import { Phrase, type ReadContext } from './phrase';
import { readSimpleDeclaration } from './simple-declarations';
import { scanSpecifiers } from './specifiers';
import type { TokenSource } from './stream';
import { END, isWord, setOf, wordsOf, type Token } from './token';
import type { Access, ClassDeclaration, Declaration, EnumDeclaration, FunctionDeclaration, Member } from './tree';
import { lastPart } from './walk';

/** Gives a function its body without reading it, and moves the source past it. `first` is its `:` or `{`. */
export type BodySkipper = (declaration: FunctionDeclaration, first: Token, brace: Token, headIndent: number) => void;

interface OpenScope extends DeclaringScope {
  access: Access;
  members: Member[];
}

const CONTINUES_FUNCTION_HEAD = setOf('const noexcept override final throw try requires volatile');
const ENDS_FUNCTION_HEAD = setOf(') const noexcept override final');
const SIGNALS = setOf('signals Q_SIGNALS');

export function parameterNames({ parameters }: FunctionHead): string[] {
  return parameters.map(({ name }) => name);
}

function declarationsOf({ members }: OpenScope): Declaration[] {
  return members.map(({ declaration }) => declaration);
}

/** As the braces are in `enable_if_t<is_enum<T>{}>`. */
function isInsideTemplateArguments(phrase: Phrase): boolean {
  let depth = 0;
  for (let at = 0; at < phrase.tokens.length; at = phrase.after(at)) {
    if (phrase.text(at) === '<' && (phrase.isIdentifier(at - 1) || phrase.text(at - 1) === 'template')) depth++;
    else if (phrase.text(at) === '>' && depth > 0) depth--;
  }
  return depth > 0;
}

/** `requires requires (T t) { ... }` */
function endsWithRequirement(phrase: Phrase): boolean {
  const keyword = phrase.tokens.findLastIndex(({ text }) => text === 'requires');
  const isLast = keyword >= 0 && afterInvocation(phrase, keyword) === phrase.tokens.length;
  return isLast && ['requires', '&&', '||'].includes(phrase.text(keyword - 1));
}

export class DeclarationReader {
  /** A brace was never closed or never opened. */
  sawImbalance = false;
  /** The last token of the last declaration. */
  private last = END;
  /** The indentation of the line that the current declaration starts on. */
  private lineIndent = 0;

  /** `byIndentation` is for a file whose braces do not add up. Without `skipBody`, bodies are read at once. */
  constructor(
    private readonly source: TokenSource,
    private readonly context: ReadContext,
    private readonly skipBody?: BodySkipper,
    private readonly byIndentation = false,
  ) {}

  readFile(): Declaration[] {
    const scope: OpenScope = { place: 'namespace', access: 'public', members: [] };
    for (let stray = this.readMembers(scope, -1); stray !== END; stray = this.readMembers(scope, -1)) {
      this.sawImbalance = true;
      this.addUnreadable(scope, [stray]);
    }
    return declarationsOf(scope);
  }

  /** One declaration inside a body. */
  readLocal(): Declaration[] {
    const scope: OpenScope = { place: 'body', access: 'public', members: [] };
    this.readDeclaration(scope, []);
    return declarationsOf(scope);
  }

  private peek(): Token {
    const token = this.source.next();
    this.source.putBack(token);
    return token;
  }

  private startsNextDeclaration(headIndent: number): boolean {
    const next = this.peek();
    return next.indent >= 0 && next.indent <= headIndent && isWord(next);
  }

  private add(scope: OpenScope, declaration: Declaration): void {
    scope.members.push({ access: scope.access, declaration });
  }

  private addUnreadable(scope: OpenScope, tokens: Token[]): void {
    this.last = tokens.at(-1) ?? END;
    this.context.errors++;
    this.add(scope, this.context.place({ kind: 'unreadable', mentions: Array.from(wordsOf(tokens)) }, tokens[0] ?? END, this.last));
  }

  /** Reads up to the brace that closes a scope, and returns it. */
  private readMembers(scope: OpenScope, headIndent: number): Token {
    this.context.enter();
    let token = this.peek();
    const trustsIndentation = this.byIndentation && scope.place === 'class' && token.indent >= headIndent;
    for (let isIndented = false; token !== END; token = this.peek()) {
      const isLabel = accessOf(token.text) !== undefined || SIGNALS.has(token.text) || isMacroLike(token);
      const isOutdented = token.indent >= 0 && token.indent <= headIndent - Number(token.text === '}');
      if (trustsIndentation && isIndented && isOutdented && !isLabel) {
        token = END;
        break;
      }
      if (token.text === '}') {
        this.last = this.source.next();
        if (!trustsIndentation || token.indent === headIndent || this.peek().text === ';') break;
        this.addUnreadable(scope, [token]);
        continue;
      }
      isIndented ||= token.indent > headIndent;
      if (token.indent >= 0) this.lineIndent = token.indent;
      this.readDeclaration(scope, []);
    }
    if (token === END && headIndent >= 0) {
      this.sawImbalance = true;
      this.context.errors++;
    }
    this.context.leave();
    return token;
  }

  /** Takes tokens into `head` until it is clear what they are. */
  private readDeclaration(scope: OpenScope, head: Token[]): void {
    let depth = 0;
    /** The length of the head when it last was one macro invocation. */
    let invocationLength = 1;
    for (;;) {
      const token = this.source.next();
      const { text } = token;
      if (token === END || text === '}' || (depth === 0 && head.length === invocationLength && this.isCompleteMacro(scope, head, token))) {
        this.source.putBack(token);
        return this.finishUnterminated(scope, head);
      }
      if (text === ':' && scope.place === 'class' && this.takeAccess(scope, head)) return;
      if (text === '{' && depth === 0) {
        if (this.readBraces(scope, head, token)) return;
      } else if (text === '{') {
        this.takeGroup(head, token, MAX_INITIALIZER_TOKENS);
        // A parenthesis was left open before a body.
        if (this.startsNextDeclaration(this.lineIndent)) return this.finishUnterminated(scope, head);
      } else if (this.byIndentation && depth === 0 && this.readBodyWithoutBrace(scope, head, token)) {
        return;
      } else {
        head.push(token);
        if (text === ';') return this.finish(scope, head);
        if (text === '(') depth++;
        if (text === ')' && depth > 0 && --depth === 0 && invocationLength === 1 && head[1]?.text === '(') invocationLength = head.length;
      }
    }
  }

  /** A macro out of view that stands for whole declarations needs no semicolon. */
  private isCompleteMacro(scope: OpenScope, head: Token[], next: Token): boolean {
    const name = head[0] ?? END;
    if (!isMacroLike(name) || name.text === scope.className || CONTINUES_FUNCTION_HEAD.has(next.text)) return false;
    if (accessOf(next.text)) return true;
    if (next.indent < 0 || !(isWord(next) || next.text === '~') || saysNoreturn(name)) return false;
    return head.length > 1 || next.kind !== 'identifier' || /NAMESPACE|DECLS/.test(name.text);
  }

  private finishUnterminated(scope: OpenScope, head: Token[]): void {
    const phrase = new Phrase(head, this.context);
    const isOneInvocation = head.length === 1 || phrase.after(1) === head.length;
    if (head.length > 0 && !(isOneInvocation && isAnnotation(phrase.token(0)))) this.recover(scope, phrase);
  }

  private takeAccess(scope: OpenScope, head: Token[]): boolean {
    const first = head[0]?.text ?? '';
    const access = head.length <= 2 ? (accessOf(first) ?? (head.length === 1 && SIGNALS.has(first) ? 'public' : undefined)) : undefined;
    if (access) scope.access = access;
    return access !== undefined;
  }

  private finish(scope: OpenScope, head: Token[]): void {
    const phrase = new Phrase(head, this.context);
    const declarations = this.context.withinLimits(() => readSimpleDeclaration(phrase, scope));
    this.last = head.at(-1) ?? END;
    if (!Array.isArray(declarations)) return this.recover(scope, phrase);
    for (const declaration of declarations) this.add(scope, declaration);
  }

  /** Gives up on the first line of what cannot be read, with the lines indented under it, and tries the rest again. */
  private recover(scope: OpenScope, phrase: Phrase): void {
    const { tokens } = phrase;
    const preambleEnd = Math.min(readPreamble(phrase, tokens.length).end, tokens.length - 1);
    const firstLine = phrase.token(preambleEnd).indent >= 0 ? preambleEnd : 0;
    const end = scope.place === 'body' ? tokens.length : phrase.resumption(firstLine, tokens.length);
    for (const token of tokens.slice(end).reverse()) this.source.putBack(token);
    this.addUnreadable(scope, tokens.slice(0, end));
  }

  /** Takes a braced group into `tokens`. Of one that is longer than `limit`, only the words are kept. */
  private takeGroup(tokens: Token[], brace: Token, limit: number): void {
    const start = tokens.push(brace);
    let words: Map<string, Token> | undefined;
    for (let depth = 1; ;) {
      const token = this.source.next();
      if (token.text === '{') depth++;
      if (token === END || (token.text === '}' && --depth === 0)) {
        if (words) tokens.push({ ...brace, kind: 'omission', text: '' });
        for (const word of words?.values() ?? []) tokens.push(word);
        if (token === END) this.sawImbalance = true;
        else tokens.push(token);
        return;
      }
      if (!words) tokens.push(token);
      else if (token.kind === 'identifier') words.set(token.text, token);
      if (tokens.length - start > limit)
        words = new Map(
          tokens
            .splice(start)
            .filter(isWord)
            .map((word) => [word.text, word]),
        );
    }
  }

  /** Decides what a brace outside parentheses opens. True when the declaration has been read to its end. */
  private readBraces(scope: OpenScope, head: Token[], brace: Token): boolean {
    const phrase = new Phrase(head, this.context);
    const to = head.length;
    if (isInsideTemplateArguments(phrase) && this.peek().text === '}') {
      this.takeGroup(head, brace, MAX_INITIALIZER_TOKENS);
      return false;
    }
    const preamble = readPreamble(phrase, to);
    const names = scope.place === 'namespace' ? readNamespaceHead(phrase, preamble.end, to) : undefined;
    if (names) return this.readNamespace(scope, phrase.token(0), names);
    const typeHead = scanTypeHead(phrase, preamble.end, to);
    if (typeHead) return this.readTypeDefinition(scope, phrase, preamble, typeHead, brace);
    const colon = find(phrase, ':', preamble.end, to, 'type');
    const isInitializer =
      find(phrase, '=', preamble.end, colon, 'type') < colon ||
      preamble.end > to ||
      endsWithRequirement(phrase) ||
      (colon < to && (phrase.isIdentifier(to - 1) || phrase.text(to - 1) === '>'));
    if (!isInitializer) {
      const headEnd = phrase.text(colon - 1) === 'try' ? colon - 1 : colon;
      const found = this.context.withinLimits(() => readDefinitionHead(phrase, preamble, headEnd, scope));
      if (found && 'kind' in found) return this.readFunction(scope, found, head, headEnd, brace);
    }
    const mayDeclareVariable = isInitializer || (to > 0 && scanSpecifiers(phrase, preamble.end, to).end < to);
    this.takeGroup(head, brace, MAX_INITIALIZER_TOKENS);
    if (isInitializer || (mayDeclareVariable && (this.peek().text === ';' || this.peek().text === ','))) return false;
    this.recover(scope, new Phrase(head, this.context));
    return true;
  }

  private readNamespace(outer: OpenScope, first: Token, names: string[] | 'transparent'): true {
    const scope: OpenScope = names === 'transparent' ? outer : { place: 'namespace', access: 'public', members: [] };
    this.last = first;
    this.readMembers(scope, this.lineIndent);
    if (names === 'transparent') return true;
    this.add(outer, this.context.place({ kind: 'namespace', names, declarations: declarationsOf(scope) }, first, this.last));
    return true;
  }

  private readClass(phrase: Phrase, preamble: Preamble, head: TypeHead, brace: Token): ClassDeclaration {
    const classHead = readClassHead(phrase, head, preamble, phrase.tokens.length);
    const access = classHead.keyword === 'class' ? 'private' : 'public';
    const scope: OpenScope = { place: 'class', className: classHead.name && lastPart(classHead.name).text, access, members: [] };
    this.last = brace;
    const isClosed = this.readMembers(scope, this.lineIndent) !== END;
    // What is missing of a class that is never closed may be anything.
    if (!isClosed) this.add(scope, this.context.place({ kind: 'unreadable', mentions: new Array<string>() }, this.last, this.last));
    const definition = { braces: this.context.place({}, brace, this.last), members: scope.members };
    return this.context.place({ ...classHead, definition }, phrase.token(0), this.peek().text === ';' ? this.peek() : this.last);
  }

  private readEnumeration(tokens: readonly Token[], head: TypeHead, brace: Token): EnumDeclaration {
    const all = tokens.slice();
    this.takeGroup(all, brace, MAX_BODY_TOKENS);
    this.last = all.at(-1) ?? brace;
    const enumeration = readEnum(new Phrase(all, this.context), head, tokens.length);
    return this.context.place(enumeration, tokens[0] ?? brace, this.peek().text === ';' ? this.peek() : this.last);
  }

  private skipAttributes(): void {
    while (this.peek().text === '__attribute__') {
      this.source.next();
      for (let depth = 0, token = this.source.next(); token !== END; token = this.source.next()) {
        if ((depth += Number(token.text === '(') - Number(token.text === ')')) <= 0) break;
      }
    }
  }

  /** A class or enumeration, and then the variables or aliases that follow its braces. */
  private readTypeDefinition(scope: OpenScope, phrase: Phrase, preamble: Preamble, head: TypeHead, brace: Token): true {
    const headIndent = this.lineIndent;
    const keyword = phrase.token(head.keyword);
    const isEnum = keyword.text === 'enum';
    const declaration = isEnum ? this.readEnumeration(phrase.tokens, head, brace) : this.readClass(phrase, preamble, head, brace);
    this.add(scope, declaration);
    this.skipAttributes();
    const next = this.peek();
    if (next.text === ';') {
      this.last = this.source.next();
      return true;
    }
    if (next === END || next.text === '}' || this.startsNextDeclaration(headIndent)) {
      this.context.errors++;
      return true;
    }
    const modifiers = phrase.tokens.slice(preamble.end, head.keyword);
    let name = typeof declaration.name === 'object' ? lastPart(declaration.name).text : declaration.name;
    if (name === undefined && next.kind === 'identifier' && modifiers.some(({ text }) => text === 'typedef')) {
      name = next.text;
      if (declaration.kind === 'enum') declaration.name = name;
      else declaration.name = plainName(new Phrase([next], this.context), name, 0, 1);
    }
    // The definition stands as its name in the rest of the declaration; with no name it is an unknown type.
    this.readDeclaration(scope, [...modifiers, { ...keyword, kind: 'identifier', text: name ?? '', end: this.last.end }]);
    return true;
  }

  private readFunction(scope: OpenScope, head: FunctionHead, tokens: Token[], headEnd: number, brace: Token): true {
    const first = tokens[headEnd] ?? brace;
    const declaration: FunctionDeclaration = this.context.place(head, tokens[0] ?? brace, brace);
    this.add(scope, declaration);
    if (this.skipBody && !first.ancestry && !brace.ancestry && first.text !== 'try') {
      this.skipBody(declaration, first, brace, this.lineIndent);
      this.last = { ...brace, start: declaration.end - 1, end: declaration.end };
      return true;
    }
    const body = tokens.slice(headEnd);
    this.takeGroup(body, brace, Infinity);
    while (first.text === 'try' && this.peek().text === 'catch') {
      let token = this.source.next();
      for (; token !== END && token.text !== '{'; token = this.source.next()) body.push(token);
      if (token !== END) this.takeGroup(body, token, Infinity);
    }
    this.last = body.at(-1) ?? brace;
    declaration.body = bodyOfTokens(body, this.context, parameterNames(head));
    Object.assign(declaration, { end: this.last.end, inMacro: declaration.inMacro || declaration.body.inMacro });
    return true;
  }

  /** A function's head followed by a statement: its opening brace is missing. */
  private readBodyWithoutBrace(scope: OpenScope, head: Token[], next: Token): boolean {
    const isUnderHead = next.indent < 0 || next.indent > this.lineIndent;
    const isStatement = isUnderHead && isWord(next) && !CONTINUES_FUNCTION_HEAD.has(next.text) && !isMacroLike(next) && !next.ancestry;
    if (!isStatement || !ENDS_FUNCTION_HEAD.has(head.at(-1)?.text ?? '')) return false;
    const phrase = new Phrase(head, this.context);
    const preamble = readPreamble(phrase, head.length);
    const colon = find(phrase, ':', preamble.end, head.length, 'type');
    const found = readDefinitionHead(phrase, preamble, colon, scope);
    if (!found || found.returns?.kind === 'unknown') return false;
    return this.readFunction(scope, found, head, head.length, { ...next, end: next.start });
  }
}
