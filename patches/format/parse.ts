import { type Json, type JsonPath, lineFinder, parseJson } from './json.ts';
import { FORMAT, type Patch, VERSION } from './patch.ts';
import { PatchError, type Problem } from './problem.ts';
import { patchSchema, unquoteNumber } from './schema.ts';
import { decodeText } from './text.ts';

const MOST_PROBLEMS = 100;

/** Checks the fields that say what the file is, and returns the rest. */
function withoutHeader(file: Json): Map<string, Json> {
  const format = file instanceof Map ? file.get('format') : undefined;
  if (!(file instanceof Map) || typeof format !== 'string' || format.trim().toLowerCase() !== FORMAT) {
    throw new PatchError(`This is not a Sideband patch: it lacks "format": "${FORMAT}".`);
  }
  const version = unquoteNumber(file.get('version'));
  if (typeof version === 'number' && version > VERSION) {
    throw new PatchError(
      `The patch is in format version ${version}, newer than this Sideband reads (${VERSION}). Update Sideband to open it.`,
    );
  }
  if (version !== VERSION) throw new PatchError(`The patch needs "version": ${VERSION}.`);
  return new Map([...file].filter(([field]) => !['format', 'version', '$schema'].includes(field)));
}

function describePath(path: JsonPath): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return steps.join('').slice(1) || 'The patch';
}

/** A file's structure as a patch. It knows no node types: `readPatch` adds that. */
export function parsePatch(file: Uint8Array | string): Patch {
  const text = decodeText(file);
  if (text.trim() === '') throw new PatchError('The file is empty.');
  if (!/^\s*[{[/]/.test(text))
    throw new PatchError('This is not a Sideband patch: a patch is JSON, and starts with {.');
  const { value, problems } = parseJson(text);
  const result = patchSchema.safeParse(withoutHeader(value));
  if (result.success && problems.length === 0) return result.data;

  const lineOf = lineFinder(text);
  const misshapen = (result.error?.issues ?? []).slice(0, MOST_PROBLEMS).map((issue): Problem => {
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
    return { severity: 'error', line: lineOf(path), message: `${describePath(issue.path)} ${issue.message}` };
  });
  throw new PatchError([...problems.slice(0, MOST_PROBLEMS), ...misshapen]);
}
