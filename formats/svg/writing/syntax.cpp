#include "metaglot/formats/svg/writing/syntax.hpp"

#include <fmt/core.h>

#include <charconv>

#include "metaglot/ir/colour/colours.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/support/reals.hpp"
#include "metaglot/ir/text/markup.hpp"

namespace metaglot::svg {
namespace {

// Renderers hold numbers as floats.
double drawable(double value) {
    constexpr double largest = 1e30;
    return std::isnan(value) ? 0 : std::clamp(value, -largest, largest) + 0.0;
}

}  // namespace

std::string number(double value) {
    std::array<char, ir::longest_number> text{};
    const auto whole = ir::as_integer(value);
    return {text.data(),
            whole ? ir::print_integer(text.data(), *whole)
                  : std::to_chars(text.begin(), text.end(), drawable(value), std::chars_format::general, 7).ptr};
}

std::string colour(const ir::Rgb& value) {
    if (!ir::is_eight_bit(value)) {
        return fmt::format("rgb({:.5g}%,{:.5g}%,{:.5g}%)", 100 * value.red, 100 * value.green, 100 * value.blue);
    }
    const ir::Cell cell = ir::to_cell(value);
    return fmt::format("#{:06x}", cell[0] << 16 | cell[1] << 8 | cell[2]);
}

std::string matrix(const ir::Matrix& value) {
    return fmt::format("matrix({} {} {} {} {:.10g} {:.10g})", number(value.a), number(value.d), number(value.b),
                       number(value.e), drawable(value.c), drawable(value.f));
}

std::string view_box(const ir::Box& box, const ir::UserSpace& space) {
    const ir::Point size = box.size() * space.scale();
    return fmt::format("{:.10g} {:.10g} {:.10g} {:.10g}", space(box.low).x, 0 - space(box.high).y, size.x, size.y);
}

std::string attribute(std::string_view name, std::string_view value) {
    return value.empty() ? "" : fmt::format(R"( {}="{}")", name, ir::escape_markup(value));
}

std::string opacity_attribute(double opacity) {
    return opacity == 1 ? "" : attribute("opacity", number(opacity));
}

std::string dash_attributes(const std::vector<double>& dashes, double offset, double scale) {
    if (dashes.empty()) {
        return {};
    }
    std::string lengths;
    double cycle = 0;
    for (const double length : dashes) {
        lengths += (lengths.empty() ? "" : " ") + number(length * scale);
        cycle += length * scale;
    }
    const double phase = offset - std::floor(offset);
    return fmt::format(R"( stroke-dasharray="{}"{})", lengths,
                       attribute("stroke-dashoffset", phase == 0 ? "" : number(phase * cycle)));
}

std::string text_element(std::string_view tag, std::string_view text) {
    return text.empty() ? "" : fmt::format("<{0}>{1}</{0}>\n", tag, ir::escape_markup(text));
}

void PathWriter::set_space(const ir::UserSpace& space) {
    space_ = space;
    places_ = static_cast<int>(ir::clamped_integer(7 - std::log10(space.side() * space.scale()), 0, 15));
    steps_per_unit_ = std::pow(10.0, places_);
}

char* PathWriter::print(char* out, double value) const {
    if (const auto whole = ir::as_integer(value)) {
        return ir::print_integer(out, *whole);
    }
    const auto steps = ir::as_integer(std::rint(value * steps_per_unit_));
    if (!steps) {
        return std::to_chars(out, out + ir::longest_number, drawable(value)).ptr;
    }
    const auto per_unit = static_cast<ir::Integer>(steps_per_unit_);
    if (*steps < 0) {
        *out++ = '-';
    }
    char* radix = ir::print_integer(out, std::abs(*steps) / per_unit);
    // Adding a leading 1 keeps the fraction's leading zeros; the decimal point then overwrites the 1.
    char* end = ir::print_integer(radix, std::abs(*steps) % per_unit + per_unit);
    *radix = '.';
    while (end[-1] == '0') {
        --end;
    }
    return end == radix + 1 ? radix : end;
}

void PathWriter::coordinate(std::string_view name, double value) {
    output_.write(' ');
    output_.write(name);
    output_.write("=\"");
    output_.commit(print(output_.reserve(2 * ir::longest_number), value));
    output_.write('"');
}

void PathWriter::circle(ir::Point centre, double radius) {
    coordinate("cx", space_(centre).x);
    coordinate("cy", space_(centre).y);
    coordinate("r", radius * space_.scale());
}

void PathWriter::written_pair(char letter, ir::Point pair) {
    char* out = output_.reserve(4 * ir::longest_number + 2);
    *out++ = letter;
    out = print(out, pair.x);
    *out++ = ',';
    output_.commit(print(out, pair.y));
}

void PathWriter::command(char letter, ir::Point end) {
    written_pair(letter, space_(end));
}

void PathWriter::point(ir::Point value) {
    command(' ', value);
}

// SVG derives an arc's centre from its end points, which is ill-conditioned near a half turn, so arcs are split into
// much shorter pieces.
void PathWriter::arc(const ir::Arc& whole, ir::Point end) {
    constexpr double most_slender = 20;
    const ir::Arc principal = ir::on_principal_axes(whole);
    const ir::Point radii = ir::Point{ir::length(principal.u), ir::length(principal.v)} * space_.scale();
    if (const bool is_flat = radii.y * steps_per_unit_ < 1; is_flat || radii.x > most_slender * radii.y) {
        slender_arc(principal, end, is_flat);
        return;
    }
    const ir::Integer pieces = ir::clamped_integer(std::ceil(std::abs(whole.sweep) / 2.1), 1, 64);
    for (ir::Integer piece = 1; piece <= pieces; ++piece) {
        const double fraction = static_cast<double>(piece) / static_cast<double>(pieces);
        const bool is_round = radii.x - radii.y < 0.1 / steps_per_unit_;
        written_pair('A', radii);
        output_.write(is_round ? " 0" : ' ' + number(std::atan2(principal.u.y, principal.u.x) * 180 / ir::pi));
        output_.write(principal.sweep > 0 ? " 0 1" : " 0 0");
        point(piece == pieces ? end : ir::point_on(whole, whole.start + whole.sweep * fraction));
    }
}

// On a slender ellipse, the rounding of an arc's ends would move its centre visibly. So it is written as cubic curves
// of a sixteenth of a turn, which are true to seven digits; or, if it is flat, as lines between its tips.
void PathWriter::slender_arc(const ir::Arc& principal, ir::Point end, bool is_flat) {
    const double step = std::copysign(is_flat ? ir::pi : ir::pi / 8, principal.sweep);
    const double first = std::remainder(principal.start, ir::full_turn) / step;  // These two count steps.
    const double last = first + std::min(principal.sweep / step, ir::full_turn / std::abs(step));
    const auto tangent_at = [&](double angle) {
        return ir::point_on({{}, principal.u, principal.v}, angle + ir::pi / 2);
    };
    constexpr double too_short = 1e-6;
    double from = first;
    for (bool is_last = false; !is_last;) {
        const double next = std::floor(from + too_short) + 1;
        is_last = !(next < last - too_short);
        const double to = is_last ? last : next;
        const ir::Point target = is_last ? end : ir::point_on(principal, to * step);
        if (is_flat) {
            command('L', target);
        } else {
            const double handle = 4.0 / 3 * std::tan((to - from) * step / 4);
            command('C', ir::point_on(principal, from * step) + tangent_at(from * step) * handle);
            point(target - tangent_at(to * step) * handle);
            point(target);
        }
        from = to;
    }
}

// cairo omits some curves that end where they start, so such a curve is written as two halves.
void PathWriter::curve(ir::Point start, const ir::Cubic& controls, ir::Point end) {
    const auto write = [this](ir::Point first, ir::Point second, ir::Point last) {
        command('C', first);
        point(second);
        point(last);
    };
    if (start != end) {
        write(controls.first, controls.second, end);
        return;
    }
    const ir::Point leaving = (start + controls.first) / 2;
    const ir::Point between = (controls.first + controls.second) / 2;
    const ir::Point arriving = (controls.second + end) / 2;
    const ir::Point before_middle = (leaving + between) / 2;
    const ir::Point after_middle = (between + arriving) / 2;
    write(leaving, before_middle, (before_middle + after_middle) / 2);
    write(after_middle, arriving, end);
}

void PathWriter::path(std::span<const ir::Subpath> value) {
    for (const ir::Subpath& subpath : value) {
        auto bend = subpath.bends.begin();
        bool in_lines = false;
        for (std::size_t index = 0; index < subpath.points.size(); ++index) {
            const ir::Point end = subpath.points[index];
            const bool is_bent = bend != subpath.bends.end() && bend->end == index;
            if (index == 0) {
                command('M', end);
            } else if (!is_bent) {
                command(in_lines ? ' ' : 'L', end);
            } else if (const auto* cubic = std::get_if<ir::Cubic>(&bend->shape)) {
                curve(subpath.points[index - 1], *cubic, end);
            } else {
                arc(std::get<ir::Arc>(bend->shape), end);
            }
            in_lines = index > 0 && !is_bent;
            bend += is_bent ? 1 : 0;
        }
        if (subpath.closed) {
            output_.write('Z');
        }
    }
}

}  // namespace metaglot::svg
