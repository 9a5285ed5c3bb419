fuzzers += {'board': [files('board.c', '../daemon-fixture.c'), [daemon]]}
