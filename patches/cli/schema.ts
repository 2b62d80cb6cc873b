import { type Command } from 'commander';
import { jsonSchema } from '../format/schema.ts';

export function addSchema(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of patch files')
    .action(() => console.log(JSON.stringify(jsonSchema(), undefined, 2)));
}
