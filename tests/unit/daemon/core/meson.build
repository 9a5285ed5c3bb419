foreach part : ['state']
  unit_tests += {'daemon/core/' + part: [files(part + '.c'), [fixture]]}
endforeach
