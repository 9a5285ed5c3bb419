foreach part : ['regmap']
  unit_tests += {'bus/' + part: [files(part + '.c'), [fixture]]}
endforeach
