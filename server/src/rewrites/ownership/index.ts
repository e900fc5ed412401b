import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Fix } from '../fix';

type Rewrite = (finding: Finding, context: Context) => Fix[];

export const ownLocal: Rewrite = () => [];
export const ownMember: Rewrite = () => [];
export const ownElements: Rewrite = () => [];
export const ownResult: Rewrite = () => [];
