import { type NodeDefinition } from '../definition/define.ts';
import { inlet, option, outlet } from './ports.ts';
import { comment } from './comment.ts';

export const STRUCTURE: readonly NodeDefinition[] = [inlet, outlet, option, comment];
