import { shallowReactive } from 'vue';
import { belongsToTarget, matchesKey } from './shortcuts.ts';

export interface Command {
  readonly id: string;
  readonly title: string;
  /** Its heading in the shortcuts sheet. */
  readonly group: string;
  /** Such as `Mod+Shift+Z`, `Delete`, `Space` or `?`. `Mod` is Ctrl or ⌘. The first is the one that menus show. */
  readonly keys?: readonly string[];
  /** A selector: its keys work only while the focus is inside such an element, or nowhere. */
  readonly within?: string;
  /** The browser turns its keys into an event of their own, such as `paste`, so they are only listed. */
  readonly native?: boolean;
  run(): unknown;
  enabled?(): boolean;
}

const registered = shallowReactive(new Map<string, Command>());
export const commands: ReadonlyMap<string, Command> = registered;

export const isEnabled = (command: Command | undefined): boolean =>
  command !== undefined && (command.enabled?.() ?? true);

export function runCommand(id: string): void {
  const command = commands.get(id);
  if (isEnabled(command)) void command?.run();
}

export const hasFocusWithin = (selector: string): boolean =>
  document.activeElement === document.body || Boolean(document.activeElement?.closest(selector));

function handleKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || belongsToTarget(event)) return;
  for (const command of commands.values()) {
    if (command.native || !command.keys?.some((key) => matchesKey(key, event))) continue;
    if (command.within && !hasFocusWithin(command.within)) continue;
    event.preventDefault();
    return runCommand(command.id);
  }
}

/** Returns a function that withdraws them. */
export function registerCommands(list: readonly Command[]): () => void {
  // Adding the same listener again does nothing.
  globalThis.addEventListener?.('keydown', handleKey);
  for (const command of list) registered.set(command.id, command);
  return () => list.forEach(({ id }) => registered.delete(id));
}
