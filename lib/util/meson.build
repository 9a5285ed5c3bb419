libutil = static_library(
  'util',
  ['log.c', 'number.c', 'printable.c'],
  include_directories: '..',
  dependencies: utf8proc,
)
util = declare_dependency(link_with: libutil, include_directories: '..')
