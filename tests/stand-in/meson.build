# It is preloaded into programs that have no sanitizer too.
shared_module(
  'stand-in',
  'stand-in.c',
  name_prefix: '',
  c_args: '-fno-sanitize=all',
  dependencies: util.partial_dependency(includes: true),
  override_options: 'b_sanitize=none',
)
