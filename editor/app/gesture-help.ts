/** What the shortcuts sheet lists besides the commands. */
export const GESTURES: readonly { group: string; title: string; how: string }[] = [
  { group: 'Pointer', title: 'Add a node', how: 'Double-click the canvas' },
  { group: 'Pointer', title: 'Add and connect', how: 'Drop a cable on empty space' },
  { group: 'Pointer', title: 'Insert in a cable', how: 'Drop a node on it' },
  { group: 'Pointer', title: 'Move or remove a cable', how: 'Drag its end off' },
  { group: 'Pointer', title: 'Select several', how: 'Drag a box, or Shift-click' },
  { group: 'Pointer', title: 'Pan', how: 'Scroll, middle-drag or Alt-drag' },
  { group: 'Pointer', title: 'Zoom', how: 'Pinch, or Ctrl and scroll' },
  { group: 'Keyboard', title: 'Go to a neighbouring node', how: 'Arrows' },
  { group: 'Keyboard', title: 'Add it to the selection', how: 'Shift and arrows' },
  { group: 'Keyboard', title: 'Move the selection', how: 'Alt and arrows' },
  { group: 'Keyboard', title: 'Reach its ports and knobs', how: 'Tab' },
  { group: 'Keyboard', title: 'Connect a port', how: 'Enter' },
  { group: 'Keyboard', title: 'Unplug a port, reset a knob', how: 'Delete' },
  { group: 'Playing', title: 'White keys, from C', how: 'The row A S D F, by position' },
  { group: 'Playing', title: 'Black keys', how: 'The row above it' },
  { group: 'Playing', title: 'Octave down and up', how: 'Z and X, by position' },
];
