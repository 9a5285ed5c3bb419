foreach part : ['number', 'printable']
  unit_tests += {'util/' + part: [files(part + '.c'), [fixture]]}
endforeach
