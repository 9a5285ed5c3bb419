libnet = static_library(
  'net',
  'line-reader.c',
  'write-buffer.c',
  dependencies: util,
)
net = declare_dependency(link_with: libnet, dependencies: util)
