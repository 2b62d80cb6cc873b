import { type NodeDefinition } from '../define.ts';
import { value } from './value.ts';

export const CONTROL: readonly NodeDefinition[] = [value];
