foreach name : ['client', 'editor', 'key', 'menu', 'playlist', 'text', 'widget', 'word']
  unit_tests += {'lcdproc-' + name: [files(name + '.c', 'bench.c'), [lcdproc]]}
endforeach
