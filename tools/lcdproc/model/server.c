/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/server.h"

#include <string.h>

#define NOTICE_TIME SEC

int lcdproc_server_init(struct lcdproc_server *server)
{
	*server = (struct lcdproc_server){ 0 };
	playlist_init(&server->playlist);
	LIST_INIT(&server->keys);
	return menu_init(&server->menu);
}

void lcdproc_server_finish(struct lcdproc_server *server)
{
	menu_finish(&server->menu);
}

void lcdproc_server_set_display(struct lcdproc_server *server, struct display_info display)
{
	display.columns = CLAMP(display.columns, 1, PICTURE_COLUMNS_MAX);
	display.rows = CLAMP(display.rows, 1, PICTURE_ROWS_MAX);
	server->display = display;
	server->changed = true;
}

void lcdproc_server_forget(struct lcdproc_server *server, struct lcdproc_client *client)
{
	playlist_forget(&server->playlist, client);
	key_release(&server->keys, client, NULL);
	if (client->menu)
		menu_delete(&server->menu, client->menu);
	server->changed = true;
}

/* A key that neither the menu nor a client has taken. */
static void lcdproc_server_navigate(struct lcdproc_server *server, enum navigation key, nsec_t now)
{
	struct playlist *playlist = &server->playlist;

	if (key == NAVIGATE_MENU || key == NAVIGATE_ESCAPE) {
		menu_open(&server->menu);
	} else if (key == NAVIGATE_LEFT || key == NAVIGATE_RIGHT) {
		playlist_skip(playlist, key == NAVIGATE_RIGHT);
	} else if (key == NAVIGATE_ENTER && playlist->current) {
		playlist->held = !playlist->held;
		server->notice = playlist->held ? " Hold" : " Rotate";
		server->notice_ends = now + NOTICE_TIME;
	}
}

void lcdproc_server_press(struct lcdproc_server *server, const char *key, bool repeat, nsec_t now)
{
	const struct lcdproc_screen *screen =
		server->menu.current ? NULL : server->playlist.current;
	struct lcdproc_client *owner =
		key_owner(&server->keys, key, screen ? screen->client : NULL);
	enum navigation navigation = key_navigation(key);
	/* Holding Enter must not run a command twice, nor holding Escape flap the menu. */
	bool counts = !repeat || key_is_arrow(navigation);

	server->changed = true;

	if (menu_wants(&server->menu, key)) {
		if (counts)
			menu_press(&server->menu, key);
	} else if (owner) {
		lcdproc_client_send(owner, "key %s", key);
	} else if (counts) {
		lcdproc_server_navigate(server, navigation, now);
	}
}

static void server_draw_screen(const struct lcdproc_server *server, const struct view *view)
{
	const struct lcdproc_screen *screen = server->playlist.current;
	enum backlight backlight = screen->backlight;

	screen_draw(screen, view);

	if (backlight == BACKLIGHT_OPEN)
		backlight = screen->client->backlight;
	if (server->display.has_backlight)
		view->picture->lamp = backlight_lamp(backlight, view->ticker);

	if (view->ticker->now < server->notice_ends) {
		view_string(view, view->width - (int)strlen(server->notice), view->height - 1,
			    server->notice);
		ticker_wake_at(view->ticker, server->notice_ends);
	}
}

nsec_t lcdproc_server_update(struct lcdproc_server *server, nsec_t now, struct picture *ret)
{
	struct menu *menu = &server->menu;
	struct ticker ticker = { .now = now };
	struct view view = view_begin(ret, &server->display, &ticker);

	server->changed = false;
	ticker.next = playlist_update(&server->playlist, now, menu->current != NULL);

	if (menu->current) {
		menu->idle_since = nsec_earlier(menu->idle_since, now);
		ticker.start = menu->idle_since;
		menu_draw(menu, &view);
	} else if (server->playlist.current) {
		ticker.start = server->playlist.current_since;
		server_draw_screen(server, &view);
	} else {
		ret->visible = false;
	}
	return ticker.next;
}
