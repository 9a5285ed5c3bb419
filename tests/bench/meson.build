executable(
  'bench',
  ['lcdd.c', 'main.c', 'measure.c', 'process.c', 'stand-in.c', 'subject.c'],
  dependencies: [iopanel, jansson, util],
)
