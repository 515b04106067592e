// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for --virtual: direct mode, with a controller that is only memory. The picture is
 * made from what the painter has sent to it.
 */

#include "charset/charset.h"
#include "direct.h"
#include "lib/base/color.h"
#include "lib/output/live.h"
#include "screen/control.h"

/* The backlight and the contrast count in percent. */
#define FULL		100
#define YELLOW_GREEN	0x90d000

/**
 * struct virtual - a display with no hardware
 * @direct: what all direct back ends have
 * @protocol: the painter's way to @glass
 * @glass: the controllers' memories and settings, and the light
 * @was_covered: the command has drawn on a cover
 */
struct virtual {
	struct direct direct;
	struct textlcd_protocol protocol;
	struct textlcd_frame glass;
	bool was_covered;
};

static struct virtual *to_virtual(struct textlcd_protocol *protocol)
{
	return container_of(protocol, struct virtual, protocol);
}

static void start(struct textlcd_protocol *protocol)
{
	memset(to_virtual(protocol)->glass.codes, ' ', TEXTLCD_MAX_CELLS);
}

/* Memory cannot get out of step. */
static void resync(struct textlcd_protocol *protocol)
{
}

static void put_glyph(struct textlcd_protocol *protocol, u8 controllers, int slot,
		      const struct textlcd_cgram *cgram)
{
	for (int controller = 0; controller < TEXTLCD_MAX_CONTROLLERS; controller++)
		if (controllers & BIT(controller))
			textlcd_cgram_load(&to_virtual(protocol)->glass.cgram[controller],
					   BIT(slot), cgram[controller].glyphs[slot]);
}

static void put_cells(struct textlcd_protocol *protocol, const u8 *codes, const bool *dirty)
{
	for (int cell = 0; cell < textlcd_panel_cells(protocol->panel); cell++)
		if (dirty[cell])
			to_virtual(protocol)->glass.codes[cell] = codes[cell];
}

static void put_look(struct textlcd_protocol *protocol, const struct textlcd_look *look)
{
	to_virtual(protocol)->glass.look = *look;
}

static int finish(struct textlcd_protocol *protocol)
{
	return 0;
}

static const struct textlcd_protocol_ops memory_ops = {
	.start = start,
	.resync = resync,
	.put_glyph = put_glyph,
	.put_cells = put_cells,
	.put_look = put_look,
	.finish = finish,
};

/* The caption says in words what the colours show, since a terminal may have no colours. */
static void write_caption(const struct virtual *virtual, struct scene *scene)
{
	const struct textlcd_look *look = &virtual->glass.look;
	const struct textlcd_cgram *cgram = virtual->direct.frame.cgram;
	const struct textlcd_panel *panel = &virtual->direct.panel;
	char light[24] = "", color[16] = "", contrast[24] = "";

	if (look->brightness != FULL)
		snprintf(light, sizeof(light), ", backlight %u%%", look->brightness);
	if (look->color != YELLOW_GREEN)
		snprintf(color, sizeof(color), ", " COLOR_FORMAT, look->color);
	if (look->contrast != FULL)
		snprintf(contrast, sizeof(contrast), ", contrast %u%%", look->contrast);
	snprintf(scene->caption, sizeof(scene->caption), "%ux%u, ROM %s, %d of %u slots%s%s%s",
		 scene->screen.cols, scene->screen.rows, textlcd_rom_name(scene->screen.rom),
		 __builtin_popcount(cgram[0].slots) + __builtin_popcount(cgram[1].slots),
		 panel->controllers * textlcd_panel_slots(panel), light, color, contrast);
}

/* The snapshot's own text only chooses among characters that have the same dots. */
static void look_at(struct virtual *virtual, struct scene *scene)
{
	const struct textlcd_look *look = &virtual->glass.look;
	struct textlcd_snapshot *screen = &scene->screen;

	virtual->glass.user_slots = virtual->direct.frame.user_slots;
	textlcd_control_snapshot(&virtual->direct.screen, &virtual->glass, screen);
	screen->cursor_style = look->cursor_style;
	textlcd_set_flags(&screen->flags, TEXTLCD_SNAPSHOT_DISPLAY_ON, look->display_on);

	scene->paper = glass_blend(UNLIT_GLASS, glass_tint(look->color),
				   look->color ? look->brightness : 0);
	scene->ink = glass_blend(scene->paper, DARK_DOT, look->contrast);
	write_caption(virtual, scene);
}

static int virtual_sync(struct display *display)
{
	struct virtual *virtual = container_of(to_direct(display), struct virtual, direct);
	int error = direct_sync(display);
	struct scene scene;

	virtual->was_covered |= virtual->direct.is_covered;
	look_at(virtual, &scene);
	live_update(&scene);
	return error;
}

static void virtual_close(struct display *display)
{
	live_settle(container_of(to_direct(display), struct virtual, direct)->was_covered);
}

static const struct display_ops virtual_ops = {
	.write = direct_write,
	.control = direct_control,
	.sync = virtual_sync,
	.close = virtual_close,
};

/* A command that only asks, such as info, gets no picture beside its answer. */
char *virtual_open(struct display **display, const struct textlcd_panel *module, bool writes)
{
	struct virtual *virtual = allocate(sizeof(*virtual));
	struct textlcd_panel *panel = &virtual->direct.panel;
	struct scene blank;

	*panel = *module;
	panel->max_brightness = FULL;
	panel->has_color = true;
	panel->default_color = YELLOW_GREEN;
	panel->max_contrast = FULL;
	panel->default_contrast = FULL;

	virtual->direct.display = (struct display){ &virtual_ops, .name = "the virtual display" };
	virtual->direct.bus = "virtual";
	virtual->protocol = (struct textlcd_protocol){ &memory_ops, panel };
	*display = direct_init(&virtual->direct, &virtual->protocol);
	if (!writes)
		return NULL;

	direct_sync(*display);
	look_at(virtual, &blank);
	return live_start(&blank);
}
