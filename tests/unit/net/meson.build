foreach part : ['line-reader', 'listener', 'write-buffer']
  unit_tests += {'net/' + part: [files(part + '.c'), [net]]}
endforeach
