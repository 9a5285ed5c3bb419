foreach part : ['expander', 'gpio', 'health', 'regmap', 'transports']
  unit_tests += {'bus/' + part: [files(part + '.c'), [fixture]]}
endforeach
