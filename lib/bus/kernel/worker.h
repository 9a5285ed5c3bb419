/* SPDX-License-Identifier: MIT */
/* A thread for calls that the kernel may block for seconds, so that the caller can stop waiting. */
#pragma once

#include <pthread.h>

#include "util/nsec.h"
#include "util/util.h"

struct worker {
	int (*job)(struct worker *worker);
	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t changed;
	bool started, busy, ending;
	/* Of the last job that has ended. */
	int result;
};

/* The thread starts with the first job, and has the privileges that the caller has then. */
void worker_init(struct worker *worker, int (*job)(struct worker *worker));

/* No job may be running. */
void worker_finish(struct worker *worker);

/* Returns false if a job is still running at @deadline. Its data must not be touched meanwhile. */
bool worker_wait(struct worker *worker, nsec_t deadline);

/* Runs the job and returns its result, or -ETIMEDOUT after @patience. It must not be busy. */
int worker_run(struct worker *worker, nsec_t patience);
