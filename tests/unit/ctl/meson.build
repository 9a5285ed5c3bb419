foreach name : ['charlcd/charlcd', 'dialog/dialog', 'draw/finger', 'pages/folder']
  unit_tests += {'ctl-' + name.split('/')[1]: [files(name + '.c'), [ctl]]}
endforeach
