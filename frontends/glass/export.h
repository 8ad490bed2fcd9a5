/* Pictures as files, each replaced whole or not at all. "-" is standard output. */
#ifndef FRONTENDS_GLASS_EXPORT_H
#define FRONTENDS_GLASS_EXPORT_H

#include "frontends/glass/frame.h"
#include "frontends/glass/view.h"

bool glass_write_png(const char *path, const module *display, const glass_frame *frame,
                     glass_view view, double contrast, GError **error);

/* The same picture as vectors only. */
bool glass_write_svg(const char *path, const module *display, const glass_frame *frame,
                     glass_view view, double contrast, GError **error);

/* The bare dots of an unrotated picture: 1 for a driven one, and noise where RAM is unknown. */
bool glass_write_pbm(const char *path, const sim_picture *picture, bool rotated, GError **error);

#endif
