fuzzers += {'lcdproc': [files('protocol.c'), [lcdproc]]}
