#include "metaglot/formats/svg/reading/flow/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace metaglot::svg::reading {
namespace {

// Absent if it is a percentage of something that is not known.
std::optional<double> pixels_of(const std::optional<Length>& length, std::optional<double> whole) {
    if (length && length->unit == Unit::share) {
        return whole ? std::optional(length->value * *whole) : std::nullopt;
    }
    return length ? std::optional(length->value) : std::nullopt;
}

// Along each axis.
struct Spacing {
    ir::Point before;
    ir::Point after;

    [[nodiscard]] ir::Point both() const { return before + after; }
};

Spacing spacing_of_sides(const Sides<std::optional<Length>>& sides, double width) {
    const auto side = [&](const std::optional<Length>& length) { return pixels_of(length, width).value_or(0); };
    return {{side(sides.left), side(sides.top)}, {side(sides.right), side(sides.bottom)}};
}

// The size with the padding, where `automatic` is the one that it would have if no rule said otherwise.
double ruled_size(const FlowBox& box, const SizeRule& rule, double automatic, double padding,
                  std::optional<double> whole) {
    const auto padded = [&](const std::optional<Length>& length, double otherwise) {
        const std::optional<double> given = pixels_of(length, whole);
        return given ? *given + (box.style.size_includes_padding ? 0 : padding) : otherwise;
    };
    return std::max(
        {std::min(padded(rule.wanted, automatic), padded(rule.most, HUGE_VAL)), padded(rule.least, 0), padding});
}

bool is_tabular(const FlowBox& box) {
    return box.style.display == Display::table || box.style.display == Display::cell;
}

// With the padding and the margins.
Widths outer_widths_of(const FlowBox& box) {
    const double padding = spacing_of_sides(box.style.padding, 0).both().x;
    const double margins = spacing_of_sides(box.style.margin, 0).both().x;
    const double floor = is_tabular(box) ? box.widths.least + padding : 0;
    const auto outer = [&](double content) {
        return std::max(ruled_size(box, box.style.width, content + padding, padding, std::nullopt), floor) + margins;
    };
    return {outer(box.widths.least), outer(box.widths.most)};
}

// Those of the cells in the rows of a table, or of the items in a row.
std::vector<Widths> columns_of(const FlowBox& box) {
    std::vector<Widths> columns;
    const auto add_row = [&](const FlowBox& row) {
        columns.resize(std::max(columns.size(), row.children.size()));
        auto column = columns.begin();
        for (const FlowBox& cell : row.children) {
            const Widths own = outer_widths_of(cell);
            *column = {std::max(column->least, own.least), std::max(column->most, own.most)};
            ++column;
        }
    };
    if (box.style.display != Display::table) {
        add_row(box);
        return columns;
    }
    for (const FlowBox& row : box.children) {
        if (row.style.display == Display::row) {
            add_row(row);
        }
    }
    return columns;
}

Widths sum_of_columns(const std::vector<Widths>& columns) {
    return std::accumulate(columns.begin(), columns.end(), Widths{}, [](Widths sum, Widths column) {
        return Widths{sum.least + column.least, sum.most + column.most};
    });
}

bool is_row_of_boxes(const FlowBox& box) {
    return box.style.display == Display::row || (box.style.display == Display::flex && !box.style.is_column);
}

void measure_boxes(FlowBox& box) {
    box.widths = box.is_paragraph() ? widths_of(box.text.characters) : Widths{};
    std::ranges::for_each(box.children, measure_boxes);
    if (is_row_of_boxes(box) || box.style.display == Display::table) {
        box.widths = sum_of_columns(columns_of(box));
    }
    for (const FlowBox& child : box.children) {
        const Widths own = outer_widths_of(child);
        box.widths = {std::max(box.widths.least, own.least), std::max(box.widths.most, own.most)};
    }
}

// Columns shrink alike from their most to their least, and grow beyond their most only if they must fill the width.
std::vector<double> shared_widths(const std::vector<Widths>& columns, double width, bool fills) {
    const Widths sum = sum_of_columns(columns);
    const double share = sum.most > sum.least ? std::clamp((width - sum.least) / (sum.most - sum.least), 0.0, 1.0) : 1;
    const double growth = fills && sum.most > 0 ? std::max(width / sum.most, 1.0) : 1;
    std::vector<double> widths;
    widths.reserve(columns.size());
    for (const Widths& column : columns) {
        widths.push_back(std::lerp(column.least, column.most, share) * growth);
    }
    return widths;
}

// Where content is laid out.
struct Room {
    double width = 0;
    std::optional<double> height = {};
    std::span<const double> columns = {};  // Those of the table that it lies in.
};

void lay_out_box(FlowBox& box, double width, const Room& room);

void move_content(FlowBox& box, ir::Point offset) {
    for (FlowBox& child : box.children) {
        child.corner = child.corner + offset;
    }
}

// A block passes on the margin of its first or last child, unless padding parts them.
double outer_margin_of(const FlowBox& box, double width, bool is_top) {
    const auto side = [&](const Spacing& spacing) { return is_top ? spacing.before.y : spacing.after.y; };
    const double own = side(spacing_of_sides(box.style.margin, width));
    const bool is_plain = box.style.display == Display::block || box.style.display == Display::list_item;
    if (!is_plain || box.children.empty() || side(spacing_of_sides(box.style.padding, width)) != 0) {
        return own;
    }
    const double inner = outer_margin_of(is_top ? box.children.front() : box.children.back(), width, is_top);
    return inner > 0 ? std::max(own, inner) : own;
}

// Gives the child its size, and its place along x.
void lay_out_in_stack(const FlowBox& parent, FlowBox& child, const Room& room) {
    const BoxStyle& style = child.style;
    const Spacing margin = spacing_of_sides(style.margin, room.width);
    const double padding = spacing_of_sides(style.padding, room.width).both().x;
    const double free = room.width - margin.both().x;
    const std::optional<double> flex_share =
        parent.style.display == Display::flex ? parent.style.cross_share : std::nullopt;
    const bool shrinks = flex_share || is_tabular(child) || style.display == Display::inline_block;
    const double fitted = std::min(child.widths.most + padding, std::max(free, child.widths.least + padding));
    // Programs make a `foreignObject` as wide as its text is in their font, which may differ from ours by this share.
    constexpr double misjudged = 0.2;
    const bool was_measured = parent.element->tag == Tag::foreign_object && std::abs(fitted - free) < misjudged * free;
    const double width = ruled_size(child, style.width, shrinks && !was_measured ? fitted : free, padding, room.width);
    lay_out_box(child, is_tabular(child) && !was_measured ? std::max(width, child.widths.least + padding) : width,
                room);

    double share = style.display == Display::inline_block ? left_share_of(parent.state.properties) : 0;
    if (!style.margin.left) {
        share = style.margin.right ? 1 : 0.5;
    }
    const double spare = free - child.size.x;
    child.corner.x = margin.before.x + (flex_share ? *flex_share * spare : share * std::max(spare, 0.0));
}

// These return the height of the content.
double stack_children(FlowBox& box, const Room& room, Spacing escaping) {
    double bottom = -escaping.before.y;
    double margin = 0;
    for (FlowBox& child : box.children) {
        lay_out_in_stack(box, child, room);
        const double own = outer_margin_of(child, room.width, true);
        child.corner.y = bottom + (own < 0 ? margin + own : std::max(margin, own));
        bottom = child.corner.y + child.size.y;
        margin = outer_margin_of(child, room.width, false);
    }
    return bottom + margin - escaping.after.y;
}

double line_up_children(FlowBox& box, const Room& room) {
    const bool is_table_row = box.style.display == Display::row;
    const bool has_columns = is_table_row && room.columns.size() >= box.children.size();
    const std::vector<double> own =
        has_columns ? std::vector<double>() : shared_widths(columns_of(box), room.width, is_table_row);
    const std::span<const double> widths = has_columns ? room.columns : std::span<const double>(own);
    const Room inside{room.width, room.height};
    auto width = widths.begin();
    double right = 0;
    double height = 0;
    for (FlowBox& child : box.children) {
        const Spacing margin = spacing_of_sides(child.style.margin, room.width);
        const std::optional<double> wanted =
            is_table_row ? std::nullopt : pixels_of(child.style.width.wanted, room.width);
        const double padding = spacing_of_sides(child.style.padding, room.width).both().x;
        lay_out_box(child,
                    wanted ? ruled_size(child, child.style.width, 0, padding, room.width) : *width - margin.both().x,
                    inside);
        ++width;
        child.corner = ir::Point{right, 0} + margin.before;
        right += child.size.x + margin.both().x;
        height = std::max(height, child.size.y + margin.both().y);
    }
    height = is_table_row ? std::max(height, room.height.value_or(0)) : room.height.value_or(height);
    for (FlowBox& child : box.children) {
        const double spare = height - child.size.y - spacing_of_sides(child.style.margin, room.width).both().y;
        child.corner = child.corner + ir::Point{(room.width - right) * box.style.main_share,
                                                spare * box.style.cross_share.value_or(0)};
        if (is_table_row) {
            move_content(child, {0, spare * child.style.cell_share});
            child.size.y += spare;
        }
    }
    return height;
}

// The margins of its children that lie outside the box.
Spacing escaping_margins_of(const FlowBox& box, double width) {
    const Spacing padding = spacing_of_sides(box.style.padding, width);
    const bool is_plain = box.style.display == Display::block || box.style.display == Display::list_item;
    if (!is_plain || box.children.empty()) {
        return {};
    }
    return {{0, padding.before.y == 0 ? std::max(outer_margin_of(box.children.front(), width, true), 0.0) : 0},
            {0, padding.after.y == 0 ? std::max(outer_margin_of(box.children.back(), width, false), 0.0) : 0}};
}

void lay_out_box(FlowBox& box, double width, const Room& room) {
    if (box.is_paragraph()) {
        box.lines = break_lines(box.text.characters, box.state.properties, width);
        box.size = {width, box.lines.back().bottom};
        return;
    }
    const Spacing padding = spacing_of_sides(box.style.padding, room.width);
    const auto ruled_height = [&](double content) {
        return ruled_size(box, box.style.height, content + padding.both().y, padding.both().y, room.height);
    };
    Room inside{width - padding.both().x};
    if (pixels_of(box.style.height.wanted, room.height)) {
        inside.height = ruled_height(0) - padding.both().y;
    }
    std::vector<double> columns;
    if (box.style.display == Display::table) {
        columns = shared_widths(columns_of(box), inside.width, true);
        inside.columns = columns;
    } else if (box.style.display == Display::row) {
        inside.columns = room.columns;
    }
    const double content = is_row_of_boxes(box) ? line_up_children(box, inside)
                                                : stack_children(box, inside, escaping_margins_of(box, room.width));
    const bool grows = is_tabular(box) || box.style.display == Display::row;
    box.size = {width, std::max(ruled_height(content), grows ? content + padding.both().y : 0)};
    const double flex_share = box.style.display == Display::flex && box.style.is_column ? box.style.main_share : 0;
    const double share = box.style.display == Display::cell ? box.style.cell_share : flex_share;
    move_content(box, padding.before + ir::Point{0, (box.size.y - padding.both().y - content) * share});
}

}  // namespace

void lay_out_boxes(FlowBox& root) {
    measure_boxes(root);
    const Room room{root.size.x, root.size.y};
    stack_children(root, room, {});
}

double left_share_of(const Properties& properties) {
    switch (properties.text_align) {
        case TextAlign::start:
            return properties.is_right_to_left ? 1 : 0;
        case TextAlign::end:
            return properties.is_right_to_left ? 0 : 1;
        case TextAlign::left:
            return 0;
        case TextAlign::centre:
            return 0.5;
        default:
            return 1;
    }
}

}  // namespace metaglot::svg::reading
