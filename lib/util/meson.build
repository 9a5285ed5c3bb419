# libiopanel compiles this itself, so that it depends on nothing but the C library.
runtime_dir_sources = files('runtime-dir.c')

libutil = static_library(
  'util',
  ['log.c', 'number.c', 'printable.c', runtime_dir_sources],
  include_directories: '..',
  dependencies: utf8proc,
)
util = declare_dependency(link_with: libutil, include_directories: '..')
