// SPDX-License-Identifier: GPL-2.0
/*
 * Prints what the driver makes of each board: as it comes, and with each signal
 * moved to each pin. A line has the board, its chip and buttons, the signal that
 * was given and its pin, whether the light is active low, and each signal's mask.
 */
#include <stdio.h>

#include "protocol/boards.c"

static void print_wiring(const struct textlcd_board *board, int signal, int pin)
{
	struct textlcd_wiring wiring = {};

	if (signal >= 0)
		wiring.pins[signal] = BIT(pin);
	printf("%s %s %u %d %d", board->compatible, board->chip, board->buttons, signal, pin);
	if (textlcd_board_complete(board, &wiring) == TEXTLCD_SIGNALS) {
		printf(" %d", wiring.light_active_low);
		for (int i = 0; i < TEXTLCD_SIGNALS; i++)
			printf(" %u", wiring.pins[i]);
	}
	putchar('\n');
}

int main(void)
{
	for (const struct textlcd_board *board = textlcd_boards; board->compatible; board++) {
		print_wiring(board, -1, 0);
		for (int pin = 0; pin < 8 * board->ports; pin++) {
			print_wiring(board, TEXTLCD_SIGNAL_E1, pin);
			for (int signal = SIGNAL(RS); signal <= SIGNAL(LIGHT); signal++)
				print_wiring(board, signal, pin);
		}
	}
	return 0;
}
