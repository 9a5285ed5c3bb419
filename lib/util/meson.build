libutil = static_library('util', 'number.c', include_directories: '..')
util = declare_dependency(link_with: libutil, include_directories: '..')
