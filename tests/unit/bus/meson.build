foreach part : ['chips', 'expander', 'gpio', 'health', 'i2c-sysfs', 'regmap', 'transports']
  unit_tests += {'bus/' + part: [files(part + '.c'), [fixture]]}
endforeach
