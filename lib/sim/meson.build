libsim = static_library(
  'sim',
  'devices/dac-model.c',
  'devices/encoder-model.c',
  'devices/lcd-chip.c',
  'devices/lcd-model.c',
  'devices/matrix-model.c',
  'devices/segments-model.c',
  'devices/touch-model.c',
  'devices/wires.c',
  'expander-model.c',
  'gpio.c',
  'i2c.c',
  'memory.c',
  'sim.c',
  dependencies: bus,
)
sim = declare_dependency(link_with: libsim, dependencies: bus)
