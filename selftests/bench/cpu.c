// SPDX-License-Identifier: GPL-2.0
/* Who gets the one CPU, on which an instruction takes a nanosecond. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>

#include "bench.h"

#define FLOOD_MS	1000

static atomic_ulong laps;

/* The no-ops pass guest time at next to no cost for the emulator. */
static void *count_laps(void *stop)
{
	unsigned long lap = 0;

	if (sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){}))
		fail_test("cannot take idle priority: %m");
	while (!atomic_load_explicit((atomic_bool *)stop, memory_order_relaxed)) {
		asm volatile(".rept 250; nop; .endr");
		atomic_store_explicit(&laps, ++lap, memory_order_relaxed);
	}
	return NULL;
}

static void sleep_until(__u64 ns)
{
	struct timespec at = { .tv_sec = ns / 1000000000, .tv_nsec = ns % 1000000000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &at, NULL);
}

/* The length of a lap. The timer tick's share is in it. */
static double lap_ns(void)
{
	unsigned long first = laps;
	__u64 start = now_ns();

	sleep_ms(200);
	return (double)(now_ns() - start) / (laps - first);
}

double cpu_taken(void (*work)(void *data), void *data, unsigned int rounds, unsigned int ms)
{
	static double lap;
	atomic_bool stop = false;
	unsigned long first;
	pthread_t counter;
	double taken;
	__u64 start;

	if (pthread_create(&counter, NULL, count_laps, &stop))
		fail_test("cannot start the counter");
	sleep_ms(10);
	lap = lap ?: lap_ns();

	first = laps;
	start = now_ns();
	for (unsigned int i = 1; i <= rounds; i++) {
		if (work)
			work(data);
		sleep_until(start + 1000000ULL * ms * i);
	}
	taken = now_ns() - start - (laps - first) * lap;

	stop = true;
	pthread_join(counter, NULL);
	return taken / NS_PER_MS;
}

static double cpu_time_ns(pid_t pid)
{
	struct timespec used;
	clockid_t clock;

	if (clock_getcpuclockid(pid, &clock) || clock_gettime(clock, &used))
		fail_test("process %d has gone", pid);
	return used.tv_sec * 1e9 + used.tv_nsec;
}

double share_denied(pid_t pid)
{
	double used;
	__u64 start;

	/* Past its start, and past the first burst of frames. */
	sleep_ms(500);
	used = cpu_time_ns(pid);
	start = now_ns();
	sleep_ms(FLOOD_MS);
	return 100 * (1 - (cpu_time_ns(pid) - used) / (now_ns() - start));
}
