import { shallowRef } from 'vue';

export interface Failure {
  readonly title: string;
  readonly reason: string;
}

/** The last thing that could not be done. It stays on screen until it is dismissed. */
export const failure = shallowRef<Failure>();

export function reportFailure(title: string, cause: unknown): void {
  failure.value = { title, reason: cause instanceof Error ? cause.message : String(cause) };
}
