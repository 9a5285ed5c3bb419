libbus = static_library(
  'bus',
  'mapped.c',
  'regmap.c',
  'tracer.c',
  dependencies: board,
)
bus = declare_dependency(link_with: libbus, dependencies: board)
