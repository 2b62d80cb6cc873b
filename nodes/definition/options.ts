import { type Unit } from './inlets.ts';

export type OptionValue = string | number | readonly number[];

interface Described {
  readonly help?: string;
}

export interface ChoiceOption<Choice extends string | number = string | number> extends Described {
  readonly kind: 'choice';
  readonly choices: readonly Choice[];
  /** What a file means if it does not say. */
  readonly initial: Choice;
  /** What a newly added node gets, where a better choice came after files had been saved without it. */
  readonly whenAdded?: Choice;
}

export interface TextOption extends Described {
  readonly kind: 'text';
  readonly initial: string;
  /** Data that a program wrote, and possibly megabytes of it: not to be shown or typed. */
  readonly opaque?: boolean;
}

export interface NumberOption extends Described {
  readonly kind: 'number';
  readonly initial: number;
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
}

/** A list that is read as rows of equal length. */
export interface TableLayout {
  /** Neighbouring columns of one group share a heading. */
  readonly columns: readonly { readonly group: string; readonly name: string; readonly unit: Unit }[];
  /** `options` are all of the node's. */
  nameRow(row: number, options: Readonly<Record<string, OptionValue>>): string;
}

/** A list of numbers. `shown` says how it is best edited. */
export interface ListOption extends Described {
  readonly kind: 'list';
  readonly initial: readonly number[];
  readonly shortest: number;
  readonly longest: number;
  readonly shown: 'numbers' | 'curve' | 'envelope' | TableLayout;
}

/** A choice that changes the compiled code. */
export type Option = ChoiceOption | TextOption | NumberOption | ListOption;

/** The first choice is the default. */
export function choice<const Choice extends string | number>(
  choices: readonly Choice[],
  help?: string,
): ChoiceOption<Choice> {
  return { kind: 'choice', choices, initial: choices[0], help };
}

export const text = (initial: string, help?: string): TextOption => ({ kind: 'text', initial, help });
export const number = (details: Omit<NumberOption, 'kind'>): NumberOption => ({ kind: 'number', ...details });
export const list = (details: Omit<ListOption, 'kind'>): ListOption => ({ kind: 'list', ...details });

/** What the value should have been, or nothing if it will do. */
export function expectationOf(option: Option, value: OptionValue): string | undefined {
  switch (option.kind) {
    case 'choice':
      return option.choices.some((each) => each === value) ? undefined : `one of ${option.choices.join(', ')}`;
    case 'text':
      return typeof value === 'string' ? undefined : 'text';
    case 'number': {
      const fits = typeof value === 'number' && value >= option.min && value <= option.max;
      if (fits && (!option.whole || Number.isInteger(value))) return undefined;
      const range = Number.isFinite(option.max - option.min) ? ` from ${option.min} to ${option.max}` : '';
      return `a ${option.whole ? 'whole ' : ''}number${range}`;
    }
    case 'list': {
      const fits = typeof value === 'object' && value.length >= option.shortest && value.length <= option.longest;
      const count = option.shortest === option.longest ? option.shortest : `${option.shortest} to ${option.longest}`;
      return fits ? undefined : `a list of ${count} numbers`;
    }
  }
}
