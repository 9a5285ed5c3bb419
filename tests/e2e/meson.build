# The tests in this folder run under pytest. They need these two programs.
simavr = dependency('simavr', required: false)
simavr_parts = cc.find_library('simavrparts', required: false)
if simavr.found() and simavr_parts.found()
  executable('simavr-lcd', 'simavr-lcd.c', dependencies: [simavr.as_system(), simavr_parts])
endif

executable('library-user', 'library-user.c', dependencies: iopanel)
