import { type Patch } from '../format/patch.ts';
import { exportModule } from './module.ts';
import style from './page.css?raw';
import panelStyle from './panel.css?raw';
import frontScript from './standalone/front.ts?bundled';
import { inertHtml } from './text.ts';
import { type ExportSettings, USUAL_RATES } from './web-programs.ts';

/** One HTML file that plays the patch, from a server or from a disk. */
export function exportPage(patch: Patch, settings: ExportSettings = {}): string {
  const sampleRates = [settings.sampleRates?.[0] ?? USUAL_RATES[0]];
  const title = inertHtml(patch.name ?? 'Untitled');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>
${panelStyle}${style}</style>
<main>
<h1>${title}</h1>
<p>${inertHtml(patch.description ?? '')}</p>
</main>
<script type="module">
${exportModule(patch, { ...settings, sampleRates })}
(() => {
${frontScript}
bundled.show(document.querySelector('main'), description, createInstrument);
})();
</script>
</html>
`;
}
