import { Code, Op, ValueType } from './encoder.ts';
import { pagesFor } from './abi.ts';

/** A function. Its parameters, results and first locals are i32; the other locals are vectors. */
export interface FunctionDefinition {
  /** What it is exported as, if it is. */
  readonly name?: string;
  readonly parameters: number;
  readonly results: number;
  readonly integerLocals: number;
  readonly vectorLocals: number;
  readonly body: Code;
}

export interface MemoryDefinition {
  readonly bytes: number;
  readonly dataAddress: number;
  readonly data: Uint8Array;
}

const Section = { type: 1, import: 2, function: 3, export: 7, code: 10, data: 11 } as const;
const Kind = { function: 0, memory: 2 } as const;
const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const NO_MAXIMUM = 0;
/** Room for a function's type, size and locals. */
const HEADER_BYTES = 16;

const haveOneType = (a: FunctionDefinition, b: FunctionDefinition): boolean =>
  a.parameters === b.parameters && a.results === b.results;

/** The module imports its memory, as `host.memory`, and nothing else. */
export function encodeModule(
  functions: readonly FunctionDefinition[],
  memory: MemoryDefinition,
): Uint8Array<ArrayBuffer> {
  const module = new Code(
    functions.reduce((bytes, { body }) => bytes + body.length + HEADER_BYTES, memory.data.length + 256),
  );
  const section = <Entry>(id: number, entries: readonly Entry[], write: (entry: Entry) => void): void => {
    module.byte(id).measured(() => {
      module.unsigned(entries.length);
      entries.forEach(write);
    });
  };
  const integers = (count: number): number[] => new Array<number>(count).fill(ValueType.i32);
  const letters = (name = ''): number[] => [...name].map((letter) => letter.charCodeAt(0));
  const types: FunctionDefinition[] = [];
  for (const each of functions) if (!types.some((type) => haveOneType(type, each))) types.push(each);
  const exported = functions.filter(({ name }) => name);

  module.append(MAGIC_AND_VERSION);
  section(Section.type, types, ({ parameters, results }) =>
    module.byte(FUNCTION_TYPE).sized(integers(parameters)).sized(integers(results)),
  );
  section(Section.import, [memory], ({ bytes }) =>
    module.sized(letters('host')).sized(letters('memory')).byte(Kind.memory).byte(NO_MAXIMUM).unsigned(pagesFor(bytes)),
  );
  section(Section.function, functions, (each) => module.unsigned(types.findIndex((type) => haveOneType(type, each))));
  section(Section.export, exported, (each) =>
    module.sized(letters(each.name)).byte(Kind.function).unsigned(functions.indexOf(each)),
  );
  section(Section.code, functions, ({ integerLocals, vectorLocals, body }) =>
    module.measured(() => {
      module.byte(2).unsigned(integerLocals).byte(ValueType.i32).unsigned(vectorLocals).byte(ValueType.v128);
      module.append(body.bytes).byte(Op.end);
    }),
  );
  section(Section.data, [memory], ({ dataAddress, data }) => module.byte(0).i32(dataAddress).byte(Op.end).sized(data));
  return module.bytes;
}
