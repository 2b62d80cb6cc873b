// Telling a link from other text. This is apart from reading one, which a page need not load until it has to.
export const LINK_START = /#(patch|panel)\./i;
/** What mail puts into a long line: breaks, quote marks, the `=` of quoted-printable, and invisible hyphens. */
const WRAPPING = /[\s>|=\u00ad\u200b]/g;

export function unwrap(text: string): string {
  const unescaped = text.replace(/%([0-7][0-9a-f])|%c2%a[0d]|%e2%80%8b/gi, (_, code?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : '',
  );
  return unescaped.replace(WRAPPING, '');
}

/** Whether text is meant as a link, whole or not. A patch file that mentions one is still a file. */
export const isLink = (text: string): boolean => !text.includes('{') && LINK_START.test(unwrap(text));

/** The address that links to a site start with, or nothing if the text is no http or https address. */
export function siteAddress(text: string): string | undefined {
  try {
    const { protocol, origin, pathname, search } = new URL(text.trim());
    return /^https?:$/.test(protocol) && /^\s*https?:\/\//i.test(text) ? origin + pathname + search : undefined;
  } catch {
    return undefined;
  }
}
