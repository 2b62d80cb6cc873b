<script setup lang="ts">
defineProps<{ formula: string }>();

/** Where a new equation starts: after a semicolon, or after a comma if a name and an equals sign follow. */
const BETWEEN_EQUATIONS = /\n|;\s+|,\s+(?=[^\s,=]+ = )/;
</script>

<template>
  <div class="formula-text">
    <p v-for="(equation, index) in formula.split(BETWEEN_EQUATIONS)" :key="index">{{ equation }}</p>
  </div>
</template>

<style scoped>
.formula-text {
  display: grid;
  gap: 4px;
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--canvas);
  font-size: 12.5px;
  font-variant-numeric: normal;
}

p {
  margin: 0;
  padding-left: 1em;
  text-indent: -1em;
}
</style>
