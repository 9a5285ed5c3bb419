/* SPDX-License-Identifier: MIT */
#include "bus/kernel/worker.h"

#include <errno.h>
#include <signal.h>

/* The default of 8 MiB is a lot of address space on a small board. */
#define STACK_SIZE (256 * 1024)

void worker_init(struct worker *worker, int (*job)(struct worker *worker))
{
	*worker = (struct worker){
		.job = job,
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.changed = PTHREAD_COND_INITIALIZER,
	};
}

/* The lock is let go meanwhile, or on one core the other thread would wake only to wait for it. */
static void worker_announce(struct worker *worker)
{
	pthread_mutex_unlock(&worker->lock);
	pthread_cond_broadcast(&worker->changed);
	pthread_mutex_lock(&worker->lock);
}

static void *worker_main(void *argument)
{
	struct worker *worker = argument;

	pthread_mutex_lock(&worker->lock);
	while (!worker->ending) {
		int result;

		if (!worker->busy) {
			pthread_cond_wait(&worker->changed, &worker->lock);
			continue;
		}
		pthread_mutex_unlock(&worker->lock);
		result = worker->job(worker);
		pthread_mutex_lock(&worker->lock);

		worker->result = result;
		worker->busy = false;
		worker_announce(worker);
	}
	pthread_mutex_unlock(&worker->lock);
	return NULL;
}

/* The thread blocks every signal, so that they all go to the event loop. */
static int worker_start(struct worker *worker)
{
	pthread_attr_t attributes;
	sigset_t all, old;
	int r;

	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &old);
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	r = pthread_create(&worker->thread, &attributes, worker_main, worker);
	pthread_attr_destroy(&attributes);
	pthread_sigmask(SIG_SETMASK, &old, NULL);

	worker->started = r == 0;
	return -r;
}

bool worker_finish(struct worker *worker)
{
	if (worker_is_busy(worker))
		return false;
	if (!worker->started)
		return true;

	pthread_mutex_lock(&worker->lock);
	worker->ending = true;
	pthread_cond_broadcast(&worker->changed);
	pthread_mutex_unlock(&worker->lock);
	pthread_join(worker->thread, NULL);
	return true;
}

bool worker_is_busy(struct worker *worker)
{
	bool busy;

	pthread_mutex_lock(&worker->lock);
	busy = worker->busy;
	pthread_mutex_unlock(&worker->lock);
	return busy;
}

static void worker_wait(struct worker *worker, nsec_t patience)
{
	struct timespec deadline = nsec_to_timespec(nsec_now() + patience);

	while (worker->busy && pthread_cond_clockwait(&worker->changed, &worker->lock,
						      CLOCK_MONOTONIC, &deadline) == 0)
		;
}

int worker_run(struct worker *worker, nsec_t patience)
{
	int r = worker->started ? 0 : worker_start(worker);

	if (r < 0)
		return r;

	pthread_mutex_lock(&worker->lock);
	worker->busy = true;
	worker_announce(worker);
	/* In two halves, so that one stop of the whole process cannot use up the time. */
	worker_wait(worker, patience / 2);
	worker_wait(worker, patience / 2);
	r = worker->busy ? -ETIMEDOUT : worker->result;
	pthread_mutex_unlock(&worker->lock);
	return r;
}
