bus_deps = [board, dependency('threads')]
libbus = static_library(
  'bus',
  'bus.c',
  'expander.c',
  'gpio.c',
  'health.c',
  'kernel/gpio-cdev.c',
  'kernel/i2c-dev.c',
  'kernel/i2c-sysfs.c',
  'kernel/linux-host.c',
  'kernel/worker.c',
  'mapped.c',
  'mcp230xx.c',
  'pcf857x.c',
  'regmap.c',
  'tracer.c',
  dependencies: bus_deps,
)
bus = declare_dependency(link_with: libbus, dependencies: bus_deps)
