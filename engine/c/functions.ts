import { LITERAL_MARK } from './body.ts';
import { cComment, indent } from './text.ts';

/** Writes a call, once all functions have been added. */
export type Call = (args: string) => string;

interface Shape {
  readonly name: string;
  readonly comment: string;
  /** The text between the literals. */
  readonly pieces: readonly string[];
  /** The literals of each use. */
  readonly uses: string[][];
}

/**
 * The loops of all variants. A switch usually leaves most of them as they are, or changes only some numbers, so each
 * shape is written once, and the numbers that differ are passed to it as `k`.
 */
export class Functions {
  private readonly shapes = new Map<string, Shape>();

  add(comment: string, lines: readonly string[]): Call {
    const parts = indent(lines).join('\n').split(LITERAL_MARK);
    const [pieces, literals] = [0, 1].map((odd) => parts.filter((_, index) => index % 2 === odd));
    const key = pieces.join(LITERAL_MARK).replace(/ \/\*.*/g, '');
    const shape = this.shapes.get(key) ?? { name: `loop${this.shapes.size + 1}`, comment, pieces, uses: [] };
    this.shapes.set(key, shape);
    shape.uses.push(literals);
    return (args) => {
      const passed = this.differing(shape).map((place) => literals[place]);
      return `${shape.name}(m, c, ${args}, ${passed.length > 0 ? `(const float[]){${passed.join(', ')}}` : 'NULL'});`;
    };
  }

  write(): string[] {
    return [...this.shapes.values()].map((shape) => {
      const { name, comment, pieces, uses } = shape;
      const passed = new Map(this.differing(shape).map((place, index) => [place, `k[${index}]`]));
      const body = pieces.map((piece, place) => piece + (passed.get(place) ?? uses[0][place] ?? '')).join('');
      return `${cComment(comment)}\nLOOP ${name}(ARGUMENTS) {\n  BEGIN_LOOP;\n${body}\n}`;
    });
  }

  private differing({ uses }: Shape): number[] {
    return [...uses[0].keys()].filter((place) => uses.some((literals) => literals[place] !== uses[0][place]));
  }
}
