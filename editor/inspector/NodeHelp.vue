<script setup lang="ts">
import { type NodeType } from '../../patches/catalog/catalog.ts';
import { openInstrument, openTechnique } from '../library/library.ts';
import { openNode } from '../state/edits.ts';
import { familyTitle } from '../ui/families.ts';
import TitledSection from '../ui/TitledSection.vue';
import FormulaText from './FormulaText.vue';

defineProps<{ id: string; type: NodeType }>();
</script>

<template>
  <TitledSection>
    <div>
      <h2>{{ type.title }}</h2>
      <span class="ui-hint">{{ type.kind === 'subpatch' ? 'Subpatch' : familyTitle(type.family) }} · {{ id }}</span>
    </div>
    <p v-if="type.summary">{{ type.summary }}</p>
    <FormulaText v-if="type.formula" :formula="type.formula" />
    <div v-if="type.kind !== 'primitive' || type.example" class="buttons">
      <button
        v-if="type.kind !== 'primitive'"
        type="button"
        class="ui-button"
        title="Show what it is wired from"
        @click="openNode(id)"
      >
        Open
      </button>
      <button
        v-if="type.example"
        type="button"
        class="ui-button"
        title="Open an instrument that uses it"
        @click="openInstrument(type.example)"
      >
        Example
      </button>
      <button
        v-if="type.kind === 'technique'"
        type="button"
        class="ui-button"
        title="Open the technique’s own file as a patch"
        @click="openTechnique(type.type)"
      >
        Own file
      </button>
    </div>
  </TitledSection>
</template>
