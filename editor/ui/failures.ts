import { shallowRef } from 'vue';

export interface Failure {
  readonly title: string;
  readonly reason: string;
  /** Nothing went wrong, but the user should know. */
  readonly isNews?: boolean;
  readonly remedy?: { readonly label: string; run(): unknown };
}

/** The last thing that could not be done. It stays on screen until it is dismissed. */
export const failure = shallowRef<Failure>();

export function reportFailure(title: string, cause: unknown, remedy?: Failure['remedy']): void {
  failure.value = { title, reason: cause instanceof Error ? cause.message : String(cause), remedy };
}

export function notify(title: string, reason: string): void {
  failure.value = { title, reason, isNews: true };
}
