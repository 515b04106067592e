// SPDX-License-Identifier: GPL-2.0
/*
 * {ip}, {rx} and {tx}, on interfaces that the test makes up. The functions at the top take the
 * place of the C library's, and of the clock.
 */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>

#include "lcdctl/status/sources.h"
#include "lib/unit.h"
#include "protocol/clock.h"

static const char *addresses, *routes, *counters;
static u64 clock_ms = 5000;
static struct reading reading;

/* @addresses has words of the form NAME=ADDRESS. An interface whose name starts with x is down. */
int getifaddrs(struct ifaddrs **all)
{
	char *rest = format_string("%s", addresses), *word;

	for (*all = NULL; (word = strsep(&rest, " ")); all = &(*all)->ifa_next) {
		struct sockaddr_in6 *six = allocate(sizeof(*six));
		struct sockaddr_in *four = (void *)six;
		char *name = strsep(&word, "=");

		*all = allocate(sizeof(**all));
		(*all)->ifa_name = name;
		(*all)->ifa_flags = IFF_UP | (*name == 'x' ? 0 : IFF_RUNNING) |
				    (strcmp(name, "lo") ? 0 : IFF_LOOPBACK);
		if (!word)
			continue;
		(*all)->ifa_addr = (void *)six;
		six->sin6_family = strchr(word, ':') ? AF_INET6 : AF_INET;
		inet_pton(six->sin6_family, word,
			  strchr(word, ':') ? (void *)&six->sin6_addr : &four->sin_addr);
	}
	return 0;
}

void freeifaddrs(struct ifaddrs *all)
{
}

unsigned int if_nametoindex(const char *name)
{
	return *name;
}

FILE *fopen(const char *path, const char *mode)
{
	const char *text = !strcmp(path, "/proc/net/route") ? routes : counters;

	return text ? fmemopen((char *)text, strlen(text), "r") : NULL;
}

u64 textlcd_now(void)
{
	return clock_ms * NSEC_PER_MSEC;
}

void textlcd_sleep_until(u64 deadline)
{
}

void textlcd_spin(u64 since, u32 ns)
{
}

u32 textlcd_clock_step(void)
{
	return 0;
}

static const char *ask(int (*read)(struct reading *reading))
{
	int length = read(&reading);

	return length < 0 ? strerrorname_np(-length) : format_string("%.*s", length, reading.text);
}

TEST(the_better_of_each_two_addresses_in_either_order)
{
	static const char *const ranks[] = {
		"a=169.254.0.1", "b=2001:db8::1", "d=169.255.0.1", "c=192.0.2.1"
	};
	static const char *const useless[] = { "a", "x=192.0.2.1", "lo=127.0.0.1", "a=fe80::1" };

	routes = "Iface Destination Gateway Flags RefCnt Use Metric Mask\n"
		 "d 000200C0 0 1 0 0 0 00FFFFFF\nc 0 010200C0 3 0 0 100 0\nd 0 1 3 0 0 600 0\n";
	for (size_t i = 0; i < ARRAY_SIZE(ranks); i++) {
		for (size_t j = 0; j < ARRAY_SIZE(ranks); j++) {
			addresses = format_string("%s %s %s", useless[i], ranks[i], ranks[j]);
			EXPECT_STREQ(ranks[max(i, j)] + 2, ask(read_address));
		}
		addresses = useless[i];
		EXPECT_STREQ("ENODATA", ask(read_address));
	}

	routes = NULL;
	addresses = "lo=127.0.0.1 a=192.0.2.1 c=192.0.2.3";
	EXPECT_STREQ("192.0.2.1", ask(read_address));
	reading.argument = "lo";
	EXPECT_STREQ("127.0.0.1", ask(read_address));
}

TEST(a_rate_needs_two_readings_of_one_counter)
{
	static const struct {
		const char *addresses;
		int ms;
		u64 bytes;
		const char *rate;
	} steps[] = {
		{ "a=192.0.2.1", 0, 100, "EINPROGRESS" },
		{ "a=192.0.2.1", 2000, 700, "300.000000" },
		{ "a:1=192.0.2.1", 500, 700, "0.000000" },
		{ "a=192.0.2.1", 0, 800, "EINPROGRESS" },
		{ "a=192.0.2.1", 1000, 799, "EINPROGRESS" },
		{ "b=192.0.2.1", 1000, 900, "EINPROGRESS" },
		{ "b=192.0.2.1", 1000, 900 + (1ULL << 32), "4294967296.000000" },
		{ "c=192.0.2.1", 1000, 0, "ENODATA" },
		{ "b=192.0.2.1", 1000, 1ULL << 33, "EINPROGRESS" },
	};

	for (int sent = 0; sent < 2; sent++) {
		reading = (struct reading){};
		for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
			char *row = format_string("%llu 1 2 3 4 5 6 7 %llu 9\n",
						  sent ? 0 : steps[i].bytes, sent * steps[i].bytes);

			addresses = steps[i].addresses;
			counters = format_string("Inter-|\n aa: 1 1 1 1 1 1 1 1 1\n  a: %s  b:%s",
						 row, row);
			clock_ms += steps[i].ms;
			EXPECT_STREQ(steps[i].rate, ask(sent ? read_sent : read_received))
				TH_LOG("step %zu", i);
		}
	}
}

TEST_HARNESS_MAIN
