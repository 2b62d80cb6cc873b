import { type Draft, enableMapSet, produce } from 'immer';
import { computed, shallowRef } from 'vue';
import { type Patch } from '../../patches/format/patch.ts';

enableMapSet();

export type Recipe = (draft: Draft<Patch>) => void;

/**
 * Steps hold whole patches, which share all that an edit left alone. Immer's inverse patches would put a deleted node
 * back last, and the order of nodes is the order of a subpatch's ports.
 */
interface Step {
  readonly label: string;
  readonly gesture?: object;
  readonly before: Patch;
  readonly after: Patch;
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
    const edited = produce(this.current.value, (draft) => void recipe(draft));
    this.commit(label, edited, gesture);
  }

  /** Records a patch that was made from the current one. */
  commit(label: string, after: Patch, gesture?: object): void {
    const before = this.current.value;
    if (after === before) return;
    const last = this.done.value.at(-1);
    this.done.value =
      gesture && last?.gesture === gesture
        ? this.done.value.with(-1, { ...last, after })
        : [...this.done.value, { label, gesture, before, after }];
    this.undone.value = [];
    this.current.value = after;
  }

  /** Completes the current patch with what follows from it. That is no step of its own, and leaves redo as it is. */
  amend(after: Patch): void {
    const last = this.done.value.at(-1);
    if (last) this.done.value = this.done.value.with(-1, { ...last, after });
    this.current.value = after;
  }

  undo(): void {
    const step = this.done.value.at(-1);
    if (!step) return;
    this.done.value = this.done.value.slice(0, -1);
    this.undone.value = [...this.undone.value, step];
    this.current.value = step.before;
  }

  redo(): void {
    const step = this.undone.value.at(-1);
    if (!step) return;
    this.undone.value = this.undone.value.slice(0, -1);
    this.done.value = [...this.done.value, step];
    this.current.value = step.after;
  }

  /** Starts afresh on another patch. */
  reset(patch: Patch): void {
    this.done.value = this.undone.value = [];
    this.current.value = patch;
  }
}
