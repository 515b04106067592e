// SPDX-License-Identifier: GPL-2.0
/*
 * Of a machine's addresses, the one to reach it by, and the traffic on that interface.
 */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>

#include "lib/base/stop.h"
#include "sources.h"

#define LINK_LOCAL_NET	0xa9fe	/* 169.254, which stands in for an answer from DHCP */

enum rank { USELESS, LINK_LOCAL, IPV6, IPV4, IPV4_ROUTED };

/* Names the interface of the default route. The kernel lists the best one first. */
static void find_route(char *interface)
{
	FILE *table = fopen("/proc/net/route", "re");
	char line[256], name[IFNAMSIZ];
	unsigned int mask;

	if (!table)
		return;
	while (!*interface && fgets(line, sizeof(line), table))
		if (sscanf(line, "%15s %*x %*x %*x %*d %*d %*d %x", name, &mask) == 2 && !mask)
			memcpy(interface, name, sizeof(name));
	fclose(table);
}

static const void *address_of(const struct ifaddrs *entry)
{
	if (entry->ifa_addr->sa_family == AF_INET)
		return &((const struct sockaddr_in *)entry->ifa_addr)->sin_addr;
	return &((const struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
}

static enum rank rank_of(const struct ifaddrs *entry, const char *wanted, const char *routed)
{
	if (!entry->ifa_addr || !(entry->ifa_flags & IFF_RUNNING))
		return USELESS;
	if (wanted ? strcmp(entry->ifa_name, wanted) : entry->ifa_flags & IFF_LOOPBACK)
		return USELESS;

	switch (entry->ifa_addr->sa_family) {
	case AF_INET:
		if (ntohl(*(const in_addr_t *)address_of(entry)) >> 16 == LINK_LOCAL_NET)
			return LINK_LOCAL;
		return strcmp(entry->ifa_name, routed) ? IPV4 : IPV4_ROUTED;
	case AF_INET6:
		/* Every interface has a link-local address, on a network or not. */
		return IN6_IS_ADDR_LINKLOCAL(address_of(entry)) ? USELESS : IPV6;
	}
	return USELESS;
}

/* Answers with the best address, and names its @interface. */
static int find_address(struct reading *reading, char *interface)
{
	char routed[IFNAMSIZ] = "";
	enum rank best = USELESS;
	struct ifaddrs *all;

	if (getifaddrs(&all))
		return -errno;

	find_route(routed);
	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		enum rank rank = rank_of(entry, reading->argument, routed);

		if (rank > best) {
			inet_ntop(entry->ifa_addr->sa_family, address_of(entry), reading->text,
				  sizeof(reading->text));
			snprintf(interface, IFNAMSIZ, "%s", entry->ifa_name);
			best = rank;
		}
	}
	freeifaddrs(all);
	return best == USELESS ? -ENODATA : (int)strlen(reading->text);
}

int read_address(struct reading *reading)
{
	char interface[IFNAMSIZ];

	return find_address(reading, interface);
}

/* Unlike /sys, this table follows the network namespace. @bytes gets those received and sent. */
static bool count_bytes(const char *interface, u64 *bytes)
{
	FILE *table = fopen("/proc/net/dev", "re");
	char line[512], name[IFNAMSIZ];
	bool found = false;

	if (!table)
		return false;
	while (!found && fgets(line, sizeof(line), table))
		found = sscanf(line, " %15[^:]: %llu %*u %*u %*u %*u %*u %*u %*u %llu", name,
			       &bytes[0], &bytes[1]) == 3 && !strcmp(name, interface);
	fclose(table);
	return found;
}

static int read_rate(struct reading *reading, bool sent)
{
	u64 before = reading->busy, then = reading->all, bytes[2];
	unsigned int index = reading->interface;
	char best[IFNAMSIZ] = "";
	const char *interface = reading->argument ?: best;

	if (!reading->argument)
		find_address(reading, best);
	/* An address may have a label, as in eth0:1. */
	best[strcspn(best, ":")] = 0;
	reading->all = 0;
	if (!count_bytes(interface, bytes))
		return -ENODATA;

	reading->busy = bytes[sent];
	reading->all = now_ms();
	reading->interface = if_nametoindex(interface);
	/* A counter that has wrapped round, or that of another interface, gives no rate yet. */
	if (!then || then == reading->all || reading->interface != index || reading->busy < before)
		return -EINPROGRESS;
	return answer_number(reading, 1000.0 * (reading->busy - before) / (reading->all - then));
}

int read_received(struct reading *reading)
{
	return read_rate(reading, false);
}

int read_sent(struct reading *reading)
{
	return read_rate(reading, true);
}
