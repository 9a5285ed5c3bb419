fuzzers += {
  'text-screen': [files('screen.c', '../../unit/text/text-fixture.c'), [text]],
  'text-stream': [files('stream.c', '../../unit/text/text-fixture.c'), [text]],
}
