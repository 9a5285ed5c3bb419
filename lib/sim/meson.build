libsim = static_library(
  'sim',
  'dac-model.c',
  'encoder-model.c',
  'expander-model.c',
  'gpio.c',
  'i2c.c',
  'lcd-chip.c',
  'lcd-model.c',
  'matrix-model.c',
  'memory.c',
  'segments-model.c',
  'sim.c',
  'touch-model.c',
  'wires.c',
  dependencies: bus,
)
sim = declare_dependency(link_with: libsim, dependencies: bus)
