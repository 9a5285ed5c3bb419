executable('pin-lock', 'pin-lock.c', dependencies: iopanel)
