/** What naming habits say about a name whose declaration is out of view. */

import type { Token } from './token';

const MACRO_LIKE = /^(?:_*[A-Z][A-Z\d_]+|__\w+__|__(?:\w*call|cdecl|unused|in|out|inout|\w+_opt|nonnull|nullable|weak|strong)|_[A-Z]\w*_)$/;

const ANNOTATION = new RegExp(
  '(?:API|EXPORTS?|IMPORT|CALL|CALLBACK|APIENTRY|INLINE|EXTERN|DECLSPEC|CDECL)_*$|^__\\w*(?:call|cdecl)$|^_[A-Z][a-z]\\w*_$|' +
    '(?:^|_)(?:DLL|DECL|ATTR|ATTRIBUTE|DEPRECATED|NODISCARD|NORETURN|UNUSED|MUST_USE|CONSTEXPR|NAMESPACE|DECLS|EXTERN_C|' +
    'VISIBILITY|WARNINGS?|PRAGMA|DIAGNOSTIC|FALLTHROUGH)(?:_|$)',
);

const ASSERTION = /^assert$|(?:^|_)(?:[DQP]?CHECK|ASSERT|EXPECT|[DVP]{0,2}LOG)(?:_|$)/;

/** `SAFE_DELETE`, `__cdecl`, `_In_`; also `DWORD`, so this alone decides nothing. */
export function isMacroLike(token: Token): boolean {
  return token.kind === 'identifier' && token.text.charCodeAt(0) < 97 && MACRO_LIKE.test(token.text);
}

/** Named like a macro for linkage, attributes, namespaces or warnings, which declares and does nothing. */
export function isAnnotation(token: Token): boolean {
  return isMacroLike(token) && ANNOTATION.test(token.text);
}

export function saysNoreturn({ text }: Token): boolean {
  return /(?:^|_)no_?return_*$/i.test(text);
}

export function isAssertionName(name: string): boolean {
  return ASSERTION.test(name);
}

/** `Widget`, `size_t`, `value_type`, `uint32`, `qreal`, `T`. */
export function isTypeLike(name: string): boolean {
  return /^[A-Z](?:$|\w*[a-z])|_(?:t|type|ptr)$|^(?:q?u?int\d*|u_?(?:char|short|long)|qreal|byte|w?string)$/.test(name);
}
