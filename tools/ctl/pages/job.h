/* SPDX-License-Identifier: MIT */
/* One run of a page's program, with limits on its time and its output. Nothing here blocks. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

#include "util/nsec.h"

#define JOB_SECONDS_MAX 2
#define JOB_OUTPUT_MAX 4096

struct job {
	/* The program, which leads a process group; 0 unless the job runs. */
	pid_t pid;
	/* The pipe from its standard output; -1 once that has ended. */
	int fd;
	nsec_t deadline;
	size_t size;
	char output[JOB_OUTPUT_MAX + 1];
	/* Why it failed, or "". */
	char failure[96];
};

/* If the program cannot be started, the job has failed and does not run. */
void job_start(struct job *job, char *path);

/* Call when the pipe is readable, after SIGCHLD and at the deadline. It may end the job. */
void job_step(struct job *job);

/* Kills the program and its process group, if the job runs. */
void job_stop(struct job *job);
