<script setup lang="ts">
import { computed } from 'vue';
import { openings } from '../state/document.ts';
import { level, levelPath, selection } from '../state/selection.ts';
import TitledSection from '../ui/TitledSection.vue';
import CableDetails from './CableDetails.vue';
import GraphProperties from './GraphProperties.vue';
import NodeDetails from './NodeDetails.vue';
import SelectionActions from './SelectionActions.vue';

/** An outlet picked for the scopes stands for its node. */
const ids = computed<string[]>(() => {
  const { nodes, probe, cable } = selection.value;
  return nodes.size > 0 || cable || !probe ? [...nodes] : probe.path.split('.').slice(-1);
});
const node = computed(() => (ids.value.length === 1 ? level.value.graph.nodes.get(ids.value[0]) : undefined));
</script>

<template>
  <aside :key="`${openings} ${levelPath}`" class="inspector" aria-label="Inspector">
    <div class="sections">
      <NodeDetails v-if="node" :id="ids[0]" :key="ids[0]" :node="node" />
      <CableDetails v-else-if="selection.cable" :cable="selection.cable" />
      <TitledSection v-else-if="ids.length > 1">
        <h2>{{ ids.length }} nodes</h2>
      </TitledSection>
      <GraphProperties v-else />
      <SelectionActions v-if="selection.nodes.size > 0 || selection.cable" />
    </div>
  </aside>
</template>

<style scoped>
.inspector {
  grid-area: inspector;
  width: 264px;
  overflow-y: auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
  overflow-wrap: anywhere;
  --knob-height: 26px;
  --knob-font-size: 12.5px;
}

.inspector :deep(h2) {
  margin: 0;
  color: var(--family, var(--text));
  font-size: 15px;
  font-weight: 600;
  line-height: 1.25;
}

@media (max-width: 1000px) and (orientation: portrait) {
  .inspector {
    width: auto;
    height: 24dvh;
    border-top: 1px solid var(--border);
    border-left: 0;
  }

  .sections {
    columns: 240px;
    column-gap: 0;
  }

  .sections :deep(section) {
    border: 0;
    break-inside: avoid;
  }
}

@media (pointer: coarse) {
  .inspector {
    --knob-height: 34px;
  }
}
</style>
