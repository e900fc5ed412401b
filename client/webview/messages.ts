import type { Location } from 'vscode-languageserver';
import type { Film } from '../../server/src/explain/pictures/picture';
import type { Graph } from '../../server/src/lsp/protocol';

export type ToWebview =
  | { kind: 'graph'; graph: Graph }
  /** `lines` has the text of each moment's line, by its number. */
  | { kind: 'film'; film: Film<Location>; lines: Record<number, string> }
  | { kind: 'nothing' }
  | { kind: 'step'; by: 1 | -1 };

export type FromWebview =
  | { kind: 'ready' }
  | { kind: 'reveal'; location: Location }
  /** The picture is now of this place. `isStep` unless it only followed the cursor there. */
  | { kind: 'shown'; location: Location; isStep: boolean };
