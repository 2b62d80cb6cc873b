import { type Setup } from './description.ts';

async function addScript(context: BaseAudioContext, script: string): Promise<void> {
  if (!context.audioWorklet) throw new Error('Audio worklets need a page on https, on localhost or in a file.');
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  // A page opened from a file may not load its own blobs.
  await context.audioWorklet
    .addModule(url)
    .catch(() => context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(script)}`))
    .finally(() => URL.revokeObjectURL(url));
}

/** Adds a processor's script to a context, unless it has been already. */
export function scriptAdder(setup: Setup): (context: BaseAudioContext, script: string) => Promise<void> {
  const added = new WeakMap<BaseAudioContext, Promise<void>>();
  return (context, script) => {
    const adding = added.get(context) ?? addScript(context, `${script}\nbundled.register(${JSON.stringify(setup)});`);
    added.set(context, adding);
    return adding;
  };
}
