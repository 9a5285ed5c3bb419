fuzzers += {
  'iomem': [files('iomem.c'), [daemon]],
  'replies': [files('replies.c'), [iopanel]],
  'requests': [files('requests.c', '../panel.c'), [daemon]],
  'state': [files('state.c', '../panel.c'), [daemon]],
}
