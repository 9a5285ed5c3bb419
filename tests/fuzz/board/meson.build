fuzzers += {'board': [files('board.c', '../panel.c'), [daemon]]}
