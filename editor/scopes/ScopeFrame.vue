<template>
  <div class="scope-frame">
    <div class="tools"><slot name="tools" /></div>
    <div class="screen"><slot /></div>
  </div>
</template>

<style scoped>
.scope-frame {
  position: relative;
  display: grid;
  container-type: inline-size;
  grid-template: 32px minmax(0, 1fr) / minmax(0, 1fr);
  min-width: 0;
  min-height: 0;
}

.tools {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 2px;
  color: var(--text-muted);
  font-size: 12px;
  white-space: nowrap;
}

.tools :slotted(.readout) {
  flex: 1;
  overflow: hidden;
  text-align: right;
  text-overflow: ellipsis;
}

.tools :deep(select) {
  flex: none;
  height: 24px;
  padding: 0 18px 0 6px;
  border: 0;
  border-radius: 4px;
  background-color: var(--surface);
  field-sizing: content;
  cursor: pointer;
}

.screen {
  position: relative;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--canvas);
}

.screen > :slotted(*) {
  position: absolute;
  width: 100%;
  height: 100%;
  margin: 0;
}

/* With no room beside the tools, the read-out goes on the screen. */
@container (max-width: 680px) {
  .tools :slotted(.readout) {
    position: absolute;
    inset: 34px 12px auto auto;
    z-index: 1;
    padding: 0 4px;
    background: var(--canvas);
    pointer-events: none;
  }

  .tools :slotted(.readout + *) {
    margin-left: auto;
  }
}

@container (max-width: 440px) {
  .tools {
    gap: 3px;
  }
}
</style>
