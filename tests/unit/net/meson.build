foreach part : ['line-reader']
  unit_tests += {'net/' + part: [files(part + '.c'), [fixture]]}
endforeach
