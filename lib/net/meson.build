# libiopanel compiles these two itself, so that it depends on nothing but the C library.
net_buffer_sources = files('line-reader.c', 'write-buffer.c')

libnet = static_library('net', net_buffer_sources, 'listener.c', dependencies: [util, libsystemd])
net = declare_dependency(link_with: libnet, dependencies: [util, libsystemd])
