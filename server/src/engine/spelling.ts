import { cached } from '../program/memo';
import { quoted } from '../syntax/quoting';
import type { Span } from '../syntax/tree';
import { textOf } from '../syntax/walk';

/** Longer expressions are cut in messages. */
const MAX_SPELLING = 48;

export const spell = cached((span: Span): string => quoted(textOf(span), MAX_SPELLING));
