import { URI } from 'vscode-uri';
import { normalizePath, untitledPath } from '../workspace/paths';

/** The workspace's path for a URI however it is spelled. Whatever is not a file, as `a.cpp?rev=1` is not, counts as an untitled buffer. */
export function pathOf(uri: string): string {
  const parsed = /^file:/i.test(uri) ? URI.parse(uri) : undefined;
  // Neovim calls a buffer with no name `file://`.
  if (!parsed || parsed.query !== '' || parsed.fragment !== '' || /^file:\/\/$/i.test(uri)) return untitledPath(encodeURIComponent(uri));
  const isShare = parsed.authority !== '' && parsed.authority !== 'localhost';
  return normalizePath(isShare ? `//${parsed.authority}${parsed.path}` : parsed.path.replace(/^\/(?=[A-Za-z]:)/, ''));
}

export function fileUri(path: string): string {
  return URI.file(path).toString();
}
