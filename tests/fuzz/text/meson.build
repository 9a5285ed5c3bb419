fuzzers += {
  'text-screen': [files('screen.c', '../../unit/text/rig.c'), [text]],
  'text-stream': [files('stream.c', '../../unit/text/rig.c'), [text]],
}
