// Measures the distance between two marks.
#include <algorithm>
#include <array>

#include "metaglot/pipeline/comparing/mark.hpp"
#include "metaglot/pipeline/comparing/segment_index.hpp"
#include "metaglot/pipeline/comparing/textures.hpp"

namespace metaglot::comparing {
namespace {

std::vector<Segment> segments_of(const Chains& chains) {
    std::vector<Segment> segments;
    for (const std::vector<ir::Point>& chain : chains) {
        for (std::size_t end = chain.size() > 1 ? 1 : 0; end < chain.size(); ++end) {
            segments.emplace_back(chain[end > 0 ? end - 1 : 0], chain[end]);
        }
    }
    return segments;
}

// Returns nothing unless corresponding chains have the same number of vertices.
std::optional<double> distance_by_vertex(const Chains& first, const Chains& second) {
    const auto is_as_long = [](const auto& one, const auto& other) { return one.size() == other.size(); };
    if (!std::equal(first.begin(), first.end(), second.begin(), second.end(), is_as_long)) {
        return std::nullopt;
    }
    double largest = 0;
    for (std::size_t chain = 0; chain < first.size(); ++chain) {
        for (std::size_t vertex = 0; vertex < first[chain].size(); ++vertex) {
            const ir::Point offset = first[chain][vertex] - second[chain][vertex];
            largest = std::max(largest, ir::dot(offset, offset));
        }
    }
    return std::sqrt(largest);
}

class NearestSegment {
public:
    explicit NearestSegment(const std::vector<Segment>& segments) : index_(segments) {}

    // The distance to the nearest segment, or to one that is within `enough`.
    double distance_to(ir::Point point, double enough) {
        least_ = HUGE_VAL;
        if (!search_around_last(point, enough)) {
            search_everywhere(point, enough);
        }
        return least_;
    }

private:
    bool try_segment(std::size_t number, ir::Point point) {
        const double distance = ir::distance_to_segment(point, index_.all()[number].first, index_.all()[number].second);
        const bool is_nearer = distance < least_;
        if (is_nearer) {
            least_ = distance;
            last_ = number;
        }
        return is_nearer;
    }

    // This suffices while the two lines run side by side. It stops at a local minimum. Returns whether it is done.
    bool search_around_last(ir::Point point, double enough) {
        constexpr std::size_t most_idle_steps = 64;
        constexpr std::size_t steps_past_minimum = 4;
        const std::size_t count = index_.all().size();
        const std::size_t start = last_;
        for (std::size_t step = 0, idle = 0; step < count; ++step, ++idle) {
            if (idle > (least_ <= enough ? steps_past_minimum : most_idle_steps)) {
                return least_ <= enough;
            }
            const std::size_t number = (step % 2 == 1 ? start + (step + 1) / 2 : start + count - step / 2) % count;
            idle = try_segment(number, point) ? 0 : idle;
        }
        return true;
    }

    // Looks ever further, until the nearest so far lies within the margin.
    void search_everywhere(ir::Point point, double enough) {
        constexpr double widening = 4;
        constexpr double least_share = 1e-6;
        for (double margin = std::max(enough, least_ * least_share) / widening; margin < least_;) {
            margin = std::min(margin * widening, least_);
            for (const std::size_t number : index_.near({point, point}, margin)) {
                try_segment(number, point);
            }
        }
    }

    SegmentIndex index_;
    std::size_t last_ = 0;
    double least_ = 0;
};

// The largest distance from an end or midpoint of a segment in `from` to the segments in `to`.
double reach(const std::vector<Segment>& from, const std::vector<Segment>& to, double tolerance, bool measure) {
    static constexpr std::array fractions{0.0, 0.5, 1.0};
    NearestSegment nearest(to);
    double largest = 0;
    // Once the lines are known to differ, a sample of a long one shows how far.
    constexpr std::size_t most_samples = 1000;
    for (std::size_t index = 0; index < from.size() && (measure || largest <= tolerance);
         index += largest <= tolerance ? 1 : 1 + from.size() / most_samples) {
        const Segment& segment = from[index];
        const bool start_is_known = index > 0 && from[index - 1].second == segment.first;
        for (const double fraction : std::span(fractions).subspan(start_is_known ? 1 : 0)) {
            largest = std::max(largest, nearest.distance_to(ir::between(segment.first, segment.second, fraction),
                                                            std::max(largest, tolerance)));
        }
    }
    return largest;
}

// A gap in a loop can fall between the points that `reach` samples, but it changes the distance between the line's
// ends.
double change_of_opening(const Chains& first, const Chains& second) {
    const auto opening = [](const Chains& chains) {
        return chains.size() == 1 && !chains[0].empty() ? ir::length(chains[0].back() - chains[0].front()) : 0;
    };
    return std::abs(opening(first) - opening(second)) / 2;
}

double distance_between(const Chains& first, const Chains& second, double tolerance, bool measure) {
    const double by_vertex = distance_by_vertex(first, second).value_or(HUGE_VAL);
    if (by_vertex <= tolerance || first.size() != second.size()) {
        return by_vertex;
    }
    const std::vector<Segment> ones = segments_of(first);
    const std::vector<Segment> others = segments_of(second);
    const double apart = std::max({reach(ones, others, tolerance, measure), reach(others, ones, tolerance, measure),
                                   change_of_opening(first, second)});
    return apart <= tolerance || !std::isfinite(by_vertex) ? apart : by_vertex;
}

double largest_gap(const std::vector<double>& first, const std::vector<double>& second) {
    double largest = first.size() == second.size() ? 0 : HUGE_VAL;
    for (std::size_t index = 0; first.size() == second.size() && index < first.size(); ++index) {
        largest = std::max(largest, std::abs(first[index] - second[index]));
    }
    return largest;
}

// Whether two levels are equal at 8 bits, or differ by at most one 16-bit step across a rounding boundary.
bool levels_match(double first, double second) {
    return std::round(first * UINT8_MAX) == std::round(second * UINT8_MAX) ||
           std::abs(first - second) <= 1.0 / UINT16_MAX;
}

}  // namespace

bool have_same_colours(const Mark& first, const Mark& second) {
    return std::equal(first.levels.begin(), first.levels.end(), second.levels.begin(), second.levels.end(),
                      levels_match);
}

bool are_alike(const ClipOutline& first, const ClipOutline& second, double tolerance) {
    const bool is_known = first.hash == second.hash || first.alike_hash == second.hash;
    if (!is_known && distance_between(first.chains, second.chains, tolerance, false) > tolerance) {
        return false;
    }
    first.alike_hash = second.hash;
    return true;
}

bool lies_on(const Chains& first, const Chains& second, double tolerance, bool but_for_cuts) {
    std::vector<Segment> segments = segments_of(first);
    std::erase_if(segments, [&](const Segment& each) {
        return but_for_cuts && (each.first.x == each.second.x || each.first.y == each.second.y);
    });
    return reach(segments, segments_of(second), tolerance, false) <= tolerance;
}

MarkComparison likeness_of(const Mark& first, const Mark& second, double tolerance, bool measure) {
    if (first.kind != second.kind) {
        return {"kind"};
    }
    const double apart = distance_between(first.chains, second.chains, tolerance, measure);
    if (apart > tolerance) {
        return {"shape or place", apart};
    }
    const double rescaled = std::abs(first.millimetres_per_unit - second.millimetres_per_unit);
    if (first.details != second.details || rescaled > first.millimetres_per_unit * 2e-5) {
        return {"content or style", apart};
    }
    if (!have_same_colours(first, second)) {
        return {"colour", apart};
    }
    const auto clip_alike = [&](const auto& one, const auto& other) { return are_alike(*one, *other, tolerance); };
    if (!std::equal(first.clip.begin(), first.clip.end(), second.clip.begin(), second.clip.end(), clip_alike)) {
        return {"clip", apart};
    }
    const double drift = first.lattice && second.lattice ? drift_between(*first.lattice, *second.lattice) : 0;
    const double resized = std::max(largest_gap(first.lengths, second.lengths), drift);
    return {resized > tolerance ? "size or pattern" : "", std::max(apart, resized)};
}

}  // namespace metaglot::comparing
