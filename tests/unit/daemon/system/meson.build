foreach part : ['guards']
  unit_tests += {'daemon/system/' + part: [files(part + '.c'), [fixture]]}
endforeach
