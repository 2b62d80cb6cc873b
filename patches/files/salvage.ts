import { createScanner } from 'jsonc-parser';
import { type Patch } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { readPatch } from './read.ts';

/** A file's parts, in the order that the writer gives them. */
const PARTS = ['nodes', 'cables', 'subpatches', 'panel', 'presets', 'controllers', 'demo'];

export interface Salvage {
  readonly patch: Patch;
  /** What was kept and what was lost, in words. */
  readonly account: string;
}

function closeBrackets(text: string): string {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const sign = text[scanner.getTokenOffset()];
    if (sign === '{' || sign === '[') closers.push(sign === '{' ? '}' : ']');
    if (sign === '}' || sign === ']') closers.pop();
  }
  return text + closers.reverse().join('');
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function describeLoss(text: string): string {
  const reached = PARTS.findLastIndex((part) => text.includes(`\n  "${part}":`));
  const later = PARTS.slice(reached + 1).join(', ');
  const endsPart = /\n {2}[\]}],?$/.test(text);
  const lost = [!endsPart && `the rest of the ${PARTS[reached]}`, later && `any ${later}`].filter(Boolean);
  return lost.join(', and ') || 'only its last line';
}

/** The patch in the start of a file as `writePatch` writes it, where each whole line is a whole node or cable. */
export function salvageStart(start: Uint8Array): Salvage | undefined {
  const decoded = new TextDecoder().decode(start);
  const text = decoded.slice(0, Math.max(0, decoded.lastIndexOf('\n')));
  try {
    const patch = readPatch(closeBrackets(text));
    if (patch.nodes.size === 0) return undefined;
    const kept = `${counted(patch.nodes.size, 'node')} and ${counted(patch.cables.length, 'cable')}`;
    return { patch, account: `That holds ${kept}. Lost: ${describeLoss(text)}.` };
  } catch (error) {
    if (error instanceof PatchError) return undefined;
    throw error;
  }
}
