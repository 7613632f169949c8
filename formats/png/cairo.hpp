// The functions of cairo that we call.
#pragma once

#include <cairo.h>

#include "metaglot/ir/support/imported.hpp"

namespace metaglot::png {

METAGLOT_IMPORT(CAIRO, cairo_clip);
METAGLOT_IMPORT(CAIRO, cairo_clip_extents);
METAGLOT_IMPORT(CAIRO, cairo_close_path);
METAGLOT_IMPORT(CAIRO, cairo_create);
METAGLOT_IMPORT(CAIRO, cairo_curve_to);
METAGLOT_IMPORT(CAIRO, cairo_destroy);
METAGLOT_IMPORT(CAIRO, cairo_fill);
METAGLOT_IMPORT(CAIRO, cairo_fill_preserve);
METAGLOT_IMPORT(CAIRO, cairo_get_group_target);
METAGLOT_IMPORT(CAIRO, cairo_get_target);
METAGLOT_IMPORT(CAIRO, cairo_image_surface_create);
METAGLOT_IMPORT(CAIRO, cairo_image_surface_create_for_data);
METAGLOT_IMPORT(CAIRO, cairo_image_surface_get_data);
METAGLOT_IMPORT(CAIRO, cairo_image_surface_get_stride);
METAGLOT_IMPORT(CAIRO, cairo_line_to);
METAGLOT_IMPORT(CAIRO, cairo_mask);
METAGLOT_IMPORT(CAIRO, cairo_move_to);
METAGLOT_IMPORT(CAIRO, cairo_paint);
METAGLOT_IMPORT(CAIRO, cairo_paint_with_alpha);
METAGLOT_IMPORT(CAIRO, cairo_pattern_create_for_surface);
METAGLOT_IMPORT(CAIRO, cairo_pattern_destroy);
METAGLOT_IMPORT(CAIRO, cairo_pattern_set_extend);
METAGLOT_IMPORT(CAIRO, cairo_pattern_set_filter);
METAGLOT_IMPORT(CAIRO, cairo_pattern_set_matrix);
METAGLOT_IMPORT(CAIRO, cairo_pop_group);
METAGLOT_IMPORT(CAIRO, cairo_pop_group_to_source);
METAGLOT_IMPORT(CAIRO, cairo_push_group);
METAGLOT_IMPORT(CAIRO, cairo_push_group_with_content);
METAGLOT_IMPORT(CAIRO, cairo_rectangle);
METAGLOT_IMPORT(CAIRO, cairo_reset_clip);
METAGLOT_IMPORT(CAIRO, cairo_restore);
METAGLOT_IMPORT(CAIRO, cairo_save);
METAGLOT_IMPORT(CAIRO, cairo_set_antialias);
METAGLOT_IMPORT(CAIRO, cairo_set_dash);
METAGLOT_IMPORT(CAIRO, cairo_set_fill_rule);
METAGLOT_IMPORT(CAIRO, cairo_set_line_cap);
METAGLOT_IMPORT(CAIRO, cairo_set_line_join);
METAGLOT_IMPORT(CAIRO, cairo_set_line_width);
METAGLOT_IMPORT(CAIRO, cairo_set_miter_limit);
METAGLOT_IMPORT(CAIRO, cairo_set_operator);
METAGLOT_IMPORT(CAIRO, cairo_set_source);
METAGLOT_IMPORT(CAIRO, cairo_set_source_rgba);
METAGLOT_IMPORT(CAIRO, cairo_set_source_surface);
METAGLOT_IMPORT(CAIRO, cairo_status);
METAGLOT_IMPORT(CAIRO, cairo_status_to_string);
METAGLOT_IMPORT(CAIRO, cairo_stroke);
METAGLOT_IMPORT(CAIRO, cairo_stroke_preserve);
METAGLOT_IMPORT(CAIRO, cairo_surface_destroy);
METAGLOT_IMPORT(CAIRO, cairo_surface_flush);
METAGLOT_IMPORT(CAIRO, cairo_surface_mark_dirty);
METAGLOT_IMPORT(CAIRO, cairo_surface_status);

}  // namespace metaglot::png
