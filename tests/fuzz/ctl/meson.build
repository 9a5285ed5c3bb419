fuzzers += {'charlcd': [files('charlcd.c'), [ctl]]}
