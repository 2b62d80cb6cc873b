<script setup lang="ts">
import { MOST_VOICES } from '../../engine/program/limits.ts';
import { VOICE_MODES } from '../../engine/program/settings.ts';
import { choice, number } from '../../nodes/definition/options.ts';
import { DEFAULT_VOICES, type Patch } from '../../patches/format/patch.ts';
import { history, patch } from '../state/document.ts';
import { editLevel } from '../state/edits.ts';
import { level } from '../state/selection.ts';
import CommitField from '../ui/controls/CommitField.vue';
import { readOptionalText } from '../ui/controls/text-parsers.ts';
import FieldRow from '../ui/FieldRow.vue';
import TitledSection from '../ui/TitledSection.vue';
import FrontSummary from './FrontSummary.vue';
import OptionField from './OptionField.vue';
import TuningSection from './TuningSection.vue';

const HEADINGS = { technique: 'Technique', subpatch: 'Subpatch' };
const VOICES = number({ initial: DEFAULT_VOICES, min: 1, max: MOST_VOICES, whole: true });
const MODE = choice(VOICE_MODES, 'Mono and legato play one note at a time. Legato joins notes that overlap.');

function describe(field: 'name' | 'description' | 'formula', text: string | undefined): void {
  editLevel(`Set ${field}`, (graph) => (graph[field] = text));
}

function setVoicing(field: keyof Pick<Patch, 'voices' | 'mode'>, value: unknown): void {
  history.edit(`Set ${field}`, (draft) => Object.assign(draft, { [field]: value }));
}
</script>

<template>
  <FrontSummary v-if="!level.type" />
  <TitledSection>
    <h2>{{ level.type ? HEADINGS[level.type.kind] : 'Patch' }}</h2>
    <p v-if="level.type" class="ui-hint">
      {{
        level.type.kind === 'technique'
          ? 'Any edit gives this patch a copy of its own.'
          : 'An edit here changes every use of it.'
      }}
    </p>
    <FieldRow v-slot="field" label="Name" wide>
      <CommitField
        v-bind="field"
        :placeholder="level.type?.type ?? 'Untitled'"
        :text="level.graph.name ?? ''"
        :read="readOptionalText"
        @commit="describe('name', $event)"
      />
    </FieldRow>
    <FieldRow v-slot="field" label="Description" wide>
      <CommitField
        v-bind="field"
        multiline
        :text="level.graph.description ?? ''"
        :read="readOptionalText"
        @commit="describe('description', $event)"
      />
    </FieldRow>
    <FieldRow v-if="level.type || level.graph.formula" v-slot="field" label="Formula" wide>
      <CommitField
        v-bind="field"
        multiline
        :text="level.graph.formula ?? ''"
        :read="readOptionalText"
        @commit="describe('formula', $event)"
      />
    </FieldRow>
  </TitledSection>
  <TitledSection v-if="!level.type" title="Polyphony">
    <OptionField name="Voices" :option="VOICES" :value="patch.voices" @change="setVoicing('voices', $event)" />
    <OptionField name="Mode" :option="MODE" :value="patch.mode" @change="setVoicing('mode', $event)" />
  </TitledSection>
  <TuningSection v-if="!level.type" />
  <p class="ui-hint advice">Select a node to read about it. Point at an outlet or a cable to see its signal below.</p>
</template>

<style scoped>
.advice {
  padding: 12px 14px;
}
</style>
