const SYSTEM_ERRORS = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'part of the path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission was denied'],
  ['EPERM', 'permission was denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EPIPE', 'its reader has stopped'],
  ['EADDRINUSE', 'it is in use'],
]);

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** An error's cause in words, with no stack trace. */
export function explain(error: unknown): string {
  return SYSTEM_ERRORS.get(codeOf(error)) ?? (error instanceof Error ? error.message : String(error));
}

export function cannot(action: string, cause: unknown): Error {
  return new Error(`Cannot ${action}: ${explain(cause).replace(/\.?$/, '.')}`, { cause });
}

export function warn(message: string): void {
  console.error(`sideband: warning: ${message}`);
}
