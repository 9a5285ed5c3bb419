executable(
  'bench',
  ['lcdd.c', 'main.c', 'measure.c', 'process.c', 'subject.c'],
  dependencies: [iopanel, jansson, util],
)
