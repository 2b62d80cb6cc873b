import { defineNode } from '../definition/define.ts';
import { number, text } from '../definition/options.ts';

export const comment = defineNode({
  type: 'comment',
  title: 'Comment',
  family: 'structure',
  summary: 'A note on the canvas.',
  keywords: ['text', 'label', 'remark'],
  options: { text: text(''), width: number({ initial: 240, min: 80, max: 1200, help: 'In pixels.' }) },
  inlets: {},
  outlets: [],
  build: () => ({}),
});
