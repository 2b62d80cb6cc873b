import { applyPatches, type Draft, enableMapSet, enablePatches, type Patch as Change, produceWithPatches } from 'immer';
import { computed, shallowRef } from 'vue';
import { type Patch } from '../../patches/format/patch.ts';

enableMapSet();
enablePatches();

export type Recipe = (draft: Draft<Patch>) => void;

interface Step {
  readonly label: string;
  readonly gesture: unknown;
  readonly forward: readonly Change[];
  readonly backward: readonly Change[];
}

/** One immutable patch, and the way back from each edit to it. */
export class History {
  private readonly current;
  private readonly done = shallowRef<readonly Step[]>([]);
  private readonly undone = shallowRef<readonly Step[]>([]);
  readonly patch = computed<Patch>(() => this.current.value);
  /** What undo and redo would do, such as "Add node". */
  readonly undoLabel = computed<string | undefined>(() => this.done.value.at(-1)?.label);
  readonly redoLabel = computed<string | undefined>(() => this.undone.value.at(-1)?.label);

  constructor(patch: Patch) {
    this.current = shallowRef(patch);
  }

  /** Edits that follow one another with the same `gesture` object undo as one. */
  edit(label: string, recipe: Recipe, gesture?: object): void {
    const [patch, forward, backward] = produceWithPatches(this.current.value, (draft) => void recipe(draft));
    if (forward.length === 0) return;
    const last = this.done.value.at(-1);
    this.done.value =
      gesture && last?.gesture === gesture
        ? this.done.value.with(-1, {
            ...last,
            forward: [...last.forward, ...forward],
            backward: [...backward, ...last.backward],
          })
        : [...this.done.value, { label, gesture, forward, backward }];
    this.undone.value = [];
    this.current.value = patch;
  }

  undo(): void {
    const step = this.done.value.at(-1);
    if (!step) return;
    this.done.value = this.done.value.slice(0, -1);
    this.undone.value = [...this.undone.value, step];
    this.current.value = applyPatches(this.current.value, step.backward);
  }

  redo(): void {
    const step = this.undone.value.at(-1);
    if (!step) return;
    this.undone.value = this.undone.value.slice(0, -1);
    this.done.value = [...this.done.value, step];
    this.current.value = applyPatches(this.current.value, step.forward);
  }

  /** Starts afresh on another patch. */
  reset(patch: Patch): void {
    this.done.value = this.undone.value = [];
    this.current.value = patch;
  }
}
