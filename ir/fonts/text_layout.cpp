#include "metaglot/ir/fonts/text_layout.hpp"

#include <numeric>

#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/text/bidi.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::ir {
namespace {

bool is_vertical(TextDirection direction) {
    return direction == TextDirection::up || direction == TextDirection::down;
}

// Sets the runs of a label side by side, in the label's own units, with the up vector along +y.
class Typesetter {
public:
    Typesetter(const Label& label, double extra_gap) : direction_(label.direction), extra_gap_(extra_gap) {
        for (const TextPiece& piece : label.pieces) {
            const std::u32string characters = code_points(piece.text);
            const bool is_straight = label.path_mode == TextPathMode::off;
            if (is_straight && direction_ == TextDirection::left && has_right_to_left(characters)) {
                add_run(piece.lettering, reversed_letters(characters));  // In one run, Arabic letters can join.
            } else {
                const std::size_t step = is_straight && direction_ == TextDirection::right ? characters.size() : 1;
                for (std::size_t first = 0; first < characters.size(); first += step) {
                    add_run(piece.lettering, std::u32string_view(characters).substr(first, step));
                }
            }
            count += characters.size();
        }
    }

    std::vector<PlacedRun> runs;
    Box body;  // From the bottom line to the top line.
    Box caps;  // From the baseline to the cap line.
    std::size_t count = 0;

private:
    void add_run(const Lettering& lettering, std::u32string_view characters) {
        const double height = lettering.height;
        const double stretch = height * lettering.expansion;
        const double gap = lettering.spacing * height + extra_gap_;
        PlacedRun run{
            .lettering = &lettering, .text = utf8_of(characters), .spacing = stretch != 0 ? gap / stretch : 0};
        run.width = width_of(lettering.font, characters) / cap_height(lettering.font) +
                    run.spacing * static_cast<double>(characters.size() - 1);
        const double width = run.width * stretch;
        const double depth = (top_line - bottom_line) * height;
        const std::array<Point, 4> origins{{{pen_, 0},
                                            {-pen_ - width, 0},
                                            {-width / 2, pen_ - bottom_line * height},
                                            {-width / 2, -pen_ - top_line * height}}};
        const Point origin = origins.at(static_cast<std::size_t>(direction_));
        pen_ += gap + (is_vertical(direction_) ? depth : width);
        run.placement = frame(origin, {stretch, 0}, {0, height});
        body.add(run.cell().transformed(run.placement));
        caps.add(Box::around({{0, 0}, {run.width, 1}}).transformed(run.placement));
        runs.push_back(std::move(run));
    }

    TextDirection direction_;
    double extra_gap_;
    double pen_ = 0;
};

double aligned_x(const Label& label, const Box& body) {
    switch (label.alignment.horizontal) {
        case HorizontalAlignment::left:
            return body.low.x;
        case HorizontalAlignment::centre:
            return std::midpoint(body.low.x, body.high.x);
        case HorizontalAlignment::right:
            return body.high.x;
        case HorizontalAlignment::continuous:
            return std::lerp(body.low.x, body.high.x, label.alignment.continuous_horizontal);
        default:
            if (is_vertical(label.direction)) {
                return std::midpoint(body.low.x, body.high.x);
            }
            return label.direction == TextDirection::left ? body.high.x : body.low.x;
    }
}

double aligned_y(const Label& label, const Box& body, const Box& caps) {
    switch (label.alignment.vertical) {
        case VerticalAlignment::top:
            return body.high.y;
        case VerticalAlignment::cap:
            return caps.high.y;
        case VerticalAlignment::half:
            return std::midpoint(caps.low.y, caps.high.y);
        case VerticalAlignment::base:
            return caps.low.y;
        case VerticalAlignment::bottom:
            return body.low.y;
        case VerticalAlignment::continuous:
            return std::lerp(body.low.y, body.high.y, label.alignment.continuous_vertical);
        default:
            return label.direction == TextDirection::down ? body.high.y : caps.low.y;
    }
}

// The x and y scale factors that fit restricted text to its box.
Point fit(const Label& label, Point box, const Typesetter& natural) {
    const bool whole_body =
        label.restriction == Restriction::boxed_all || label.restriction == Restriction::isotropic_all;
    const Point size = whole_body ? natural.body.size() : natural.caps.size();
    const Point scale{box.x > 0 && size.x > 0 ? box.x / size.x : 1, box.y > 0 && size.y > 0 ? box.y / size.y : 1};
    switch (label.restriction) {
        case Restriction::isotropic_cap:
        case Restriction::isotropic_all:
            return {std::min(scale.x, scale.y), std::min(scale.x, scale.y)};
        case Restriction::boxed_cap:
        case Restriction::boxed_all:
            return scale;
        case Restriction::justified:
            return {1, 1};
        default:
            return {std::min(scale.x, 1.0), std::min(scale.y, 1.0)};  // Basic restriction only shrinks text.
    }
}

// Moves each character to its position along the text path.
void follow_path(const Label& label, std::vector<PlacedRun>& runs) {
    const std::vector<Point>& points = label.path->points;
    const std::vector<double>& distances = label.path->distances;
    const double start = aligned_x(label, Box::around({{0, 0}, {distances.back(), 0}}));
    for (PlacedRun& run : runs) {
        const double middle = (run.placement * Point{run.width / 2, 0}).x;
        const auto after = std::upper_bound(distances.begin() + 1, distances.end() - 1, start + middle);
        const auto edge = static_cast<std::size_t>(after - distances.begin());
        const Point tangent = unit(points[edge] - points[edge - 1]);
        const Point anchor = points[edge - 1] + tangent * (start + middle - distances[edge - 1]);
        const Point base = label.path_mode == TextPathMode::tangential ? tangent : unit(label.axes.base);
        const double handedness = cross(label.axes.base, label.axes.up) < 0 ? -1 : 1;
        run.placement =
            frame(anchor, base, perpendicular(base) * handedness) * translation({-middle, 0}) * run.placement;
    }
}

}  // namespace

Box PlacedRun::cell() const {
    return Box::around({{0, bottom_line}, {width, top_line}});
}

bool PlacedRun::is_level() const {
    constexpr double rounding = 1e-6;
    return length(unit(x_axis_of(placement)) - Point{1, 0}) + length(unit(y_axis_of(placement)) - Point{0, 1}) <
           rounding;
}

double PlacedRun::stretch() const {
    const double natural = width_of(lettering->font, code_points(text)) / cap_height(lettering->font);
    return natural > 0 && width > 0 ? width * length(x_axis_of(placement)) / (natural * length(y_axis_of(placement)))
                                    : 1;
}

Label PlacedRun::as_label() const {
    const Point base = x_axis_of(placement);
    const Point up = y_axis_of(placement);
    Lettering plain = *lettering;
    plain.height = length(up);
    plain.expansion = length(base) / plain.height;
    plain.spacing = spacing * plain.expansion;
    return {.position = origin_of(placement), .axes = {unit(up), unit(base)}, .pieces = {{text, plain}}};
}

Path PlacedRun::score_marks(Integer score) const {
    constexpr std::array levels{-0.18, 1.15, 0.4};  // Under, over, through.
    constexpr double half_thickness = 0.035;
    if (score <= std::ssize(levels)) {
        const double level = levels.at(static_cast<std::size_t>(score - 1));
        return {polygon_of({{0, level - half_thickness}, {width, level + half_thickness}})};
    }
    Path dots;
    const std::size_t count = code_points(text).size();
    for (std::size_t character = 0; character < count; ++character) {
        const Point centre{width * (static_cast<double>(character) + 0.5) / static_cast<double>(count), 1.25};
        dots.push_back(polygon_of(Box{centre, centre}.grown(2 * half_thickness)));
    }
    return dots;
}

Box TextLayout::bounds() const {
    Box box;
    for (const PlacedRun& run : runs) {
        box.add(run.cell().transformed(run.placement));
    }
    return box;
}

TextLayout lay_out(const Label& label) {
    Typesetter text(label, 0);
    if (text.runs.empty()) {
        return {};
    }
    const double up_length = length(label.axes.up);
    const double base_ratio = length(label.axes.base) / up_length;
    Point stretch{1, 1};
    if (label.box) {
        const Point box{label.box->x / base_ratio, label.box->y};
        if (label.restriction == Restriction::justified && text.count > 1) {
            const Point slack = box - text.caps.size();
            text = Typesetter(label,
                              (is_vertical(label.direction) ? slack.y : slack.x) / static_cast<double>(text.count - 1));
        }
        stretch = fit(label, box, text);
    }
    const Point anchor{aligned_x(label, text.body), aligned_y(label, text.body, text.caps)};
    const Matrix aligned = scaling(stretch.x, stretch.y) * translation(-anchor);
    const bool on_path = label.path_mode != TextPathMode::off && label.path && label.path->points.size() > 1;
    const Matrix placed = on_path ? scaling(base_ratio, 1)
                                  : frame(label.position, label.axes.base / up_length, label.axes.up / up_length);
    for (PlacedRun& run : text.runs) {
        run.placement = placed * aligned * run.placement;
    }
    if (on_path) {
        follow_path(label, text.runs);
    }
    return {std::move(text.runs)};
}

}  // namespace metaglot::ir
