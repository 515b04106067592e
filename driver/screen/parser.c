// SPDX-License-Identifier: GPL-2.0
/*
 * Divides bytes into text, controls and escape sequences.
 *
 * A sequence is read to its end whether or not it means anything here. One that
 * is never finished ends at a byte that cannot belong to it, or at a fixed
 * length, so that it swallows little text.
 */
#include "parser.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f

/* Mainline gives up after 24 bytes, two of which are the "[L". */
#define CHARLCD_MAX	22
/* Enough for a window title or a hyperlink */
#define STRING_MAX	512

static void begin_state(struct textlcd_parser *parser, enum textlcd_parser_state state)
{
	parser->state = state;
	parser->length = 0;
}

/* Return: whether the sequence has reached @limit. */
static bool collect_byte(struct textlcd_parser *parser, u8 byte, unsigned int limit)
{
	parser->sequence[parser->length++] = byte;
	parser->sequence[parser->length] = '\0';
	return parser->length == limit;
}

static bool is_printable(u8 byte)
{
	return byte >= ' ' && byte < DEL;
}

static bool is_intermediate(u8 byte)
{
	return byte < '0';
}

static void parse_escape(struct textlcd_parser *parser, struct textlcd_screen *screen, u8 byte)
{
	if (is_intermediate(byte)) {
		if (collect_byte(parser, byte, TEXTLCD_SEQUENCE_MAX))
			begin_state(parser, TEXTLCD_IN_TEXT);
	} else if (parser->length) {
		if (!strcmp(parser->sequence, "%"))
			parser->decoder.always_utf8 = byte == 'G';
		begin_state(parser, TEXTLCD_IN_TEXT);
	} else if (byte == '[') {
		begin_state(parser, TEXTLCD_IN_CSI);
	} else if (strchr("]PX^_", byte)) {
		begin_state(parser, TEXTLCD_IN_STRING);
	} else {
		if (byte == 'c')
			parser->decoder.always_utf8 = false;
		textlcd_escape_short(screen, &parser->bookmark, byte);
		begin_state(parser, TEXTLCD_IN_TEXT);
	}
}

static void parse_csi(struct textlcd_parser *parser, struct textlcd_screen *screen, u8 byte)
{
	bool full;

	if (byte == 'L' && !parser->length) {
		begin_state(parser, TEXTLCD_IN_CHARLCD);
		return;
	}

	full = collect_byte(parser, byte, TEXTLCD_SEQUENCE_MAX);
	if (byte >= '@')
		textlcd_escape_csi(screen, &parser->bookmark, parser->sequence);
	if (byte >= '@' || full)
		begin_state(parser, TEXTLCD_IN_TEXT);
}

static void parse_charlcd(struct textlcd_parser *parser, struct textlcd_screen *screen, u8 byte)
{
	bool full = collect_byte(parser, byte, CHARLCD_MAX);

	if (textlcd_escape_charlcd(screen, parser->sequence) || full)
		begin_state(parser, TEXTLCD_IN_TEXT);
}

/* The usual terminator, ESC \, needs no care: it is a sequence that does nothing. */
static void parse_string(struct textlcd_parser *parser, u8 byte)
{
	if (byte == BEL || byte == CAN || byte == SUB || ++parser->length == STRING_MAX)
		begin_state(parser, TEXTLCD_IN_TEXT);
}

static bool continues_sequence(const struct textlcd_parser *parser, u8 byte)
{
	if (parser->state == TEXTLCD_IN_TEXT || byte == '\n' || byte == ESC)
		return false;
	if (parser->state == TEXTLCD_IN_STRING)
		return true;
	/* Mainline's arguments run to the semicolon, whatever is in them. */
	if (parser->state == TEXTLCD_IN_CHARLCD && parser->length)
		return true;
	return is_printable(byte);
}

static void parse_sequence(struct textlcd_parser *parser, struct textlcd_screen *screen, u8 byte)
{
	if (parser->state == TEXTLCD_IN_ESCAPE)
		parse_escape(parser, screen, byte);
	else if (parser->state == TEXTLCD_IN_CSI)
		parse_csi(parser, screen, byte);
	else if (parser->state == TEXTLCD_IN_CHARLCD)
		parse_charlcd(parser, screen, byte);
	else
		parse_string(parser, byte);
}

static void carriage_return(struct textlcd_parser *parser, struct textlcd_screen *screen)
{
	if (!parser->after_return) {
		parser->return_row = screen->row;
		parser->return_col = screen->col;
	}
	textlcd_screen_place(screen, screen->row, textlcd_screen_row_start(screen));
}

/* A newline blanks the rest of the row, so a return just before it is taken back. */
static void line_feed(struct textlcd_parser *parser, struct textlcd_screen *screen)
{
	if (parser->after_return && screen->row == parser->return_row &&
	    screen->col == textlcd_screen_row_start(screen))
		textlcd_screen_place(screen, screen->row, parser->return_col);
	textlcd_screen_newline(screen);
}

static void run_control(struct textlcd_parser *parser, struct textlcd_screen *screen, u8 byte)
{
	textlcd_decoder_finish(&parser->decoder, screen);

	switch (byte) {
	case 0 ... TEXTLCD_GLYPHS - 1:
		textlcd_screen_put(screen, TEXTLCD_CELL_DIRECT | byte);
		break;
	case '\b':
		textlcd_screen_backspace(screen);
		break;
	case '\t':
		textlcd_screen_put(screen, ' ');
		break;
	case '\n':
		line_feed(parser, screen);
		break;
	case '\f':
		textlcd_screen_clear(screen);
		break;
	case '\r':
		carriage_return(parser, screen);
		break;
	case ESC:
		begin_state(parser, TEXTLCD_IN_ESCAPE);
		break;
	}
}

static void feed_byte(struct textlcd_parser *parser, struct textlcd_screen *screen, u8 byte)
{
	if (continues_sequence(parser, byte)) {
		parse_sequence(parser, screen, byte);
		return;
	}

	parser->state = TEXTLCD_IN_TEXT;
	if (byte < ' ')
		run_control(parser, screen, byte);
	else
		textlcd_decoder_feed(&parser->decoder, screen, byte);
	parser->after_return = byte == '\r';
}

void textlcd_parser_feed(struct textlcd_parser *parser, struct textlcd_screen *screen,
			 const void *bytes, size_t count)
{
	const u8 *next = bytes;

	if (count)
		textlcd_screen_end_greeting(screen);
	while (count--)
		feed_byte(parser, screen, *next++);
	textlcd_decoder_pause(&parser->decoder, screen);
	screen->requests &= ~TEXTLCD_REQUEST_REST;
	if (parser->decoder.tail_length)
		screen->requests |= TEXTLCD_REQUEST_REST;
}
