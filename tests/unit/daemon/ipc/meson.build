unit_tests += {'daemon/ipc/sequencer': [files('sequencer.c'), [daemon]]}
