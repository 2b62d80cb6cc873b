import { type Command } from 'commander';
import { compilePatch } from '../build/build.ts';
import { checkPatch } from '../build/check.ts';
import { describeProblem, isError, PatchError } from '../format/problem.ts';
import { explain } from './failure.ts';
import { sourceName, withPatch } from './source.ts';

async function check(argumentList: string[]): Promise<void> {
  for (const argument of argumentList) {
    try {
      await withPatch(argument, (patch) => {
        const problems = checkPatch(patch);
        for (const problem of problems) {
          if (!isError(problem)) console.error(`${sourceName(argument)}: warning: ${describeProblem(problem)}`);
        }
        if (problems.some(isError)) throw new PatchError(problems.filter(isError));
        // Some limits show only in compiling.
        compilePatch(patch);
      });
      console.log(`${sourceName(argument)}: ok`);
    } catch (error) {
      console.error(explain(error));
      process.exitCode = 1;
    }
  }
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('list problems, each with its node or cable')
    .argument('<PATCH...>')
    .action(check);
}
