#include "metaglot/ir/geometry/dashing.hpp"

#include "metaglot/ir/geometry/geometry.hpp"

namespace metaglot::ir {
namespace {

// Walks a pattern of dashes and gaps along a line.
class DashCutter {
public:
    DashCutter(const std::vector<double>& lengths, double phase) : lengths_(lengths), left_(lengths.front()) {
        while (phase > left_) {
            phase -= left_;
            next_part();
        }
        left_ -= phase;
    }

    void cut(const Chain& points, const std::function<void(const Chain&)>& emit) {
        Chain dash{points.front()};
        for (std::size_t end = 1; end < points.size(); ++end) {
            const double span = length(points[end] - points[end - 1]);
            double done = 0;
            for (; left_ < span - done; next_part()) {
                done += left_;
                dash.push_back(between(points[end - 1], points[end], done / span));
                if (part_ % 2 == 0) {
                    emit(dash);
                }
                dash = {dash.back()};
            }
            left_ -= span - done;
            dash.push_back(points[end]);
        }
        if (part_ % 2 == 0 && dash.size() > 1) {
            emit(dash);
        }
    }

private:
    void next_part() {
        part_ = (part_ + 1) % lengths_.size();
        left_ = lengths_[part_];
    }

    const std::vector<double>& lengths_;
    std::size_t part_ = 0;
    double left_;
};

}  // namespace

double length_along(const Chain& chain) {
    double total = 0;
    for (std::size_t end = 1; end < chain.size(); ++end) {
        total += length(chain[end] - chain[end - 1]);
    }
    return total;
}

std::pair<Chain, Chain> split_chain(const Chain& chain, double distance) {
    for (std::size_t end = 1; end < chain.size(); ++end) {
        const double span = length(chain[end] - chain[end - 1]);
        if (distance < span) {
            const auto after = chain.begin() + static_cast<std::ptrdiff_t>(end);
            std::pair<Chain, Chain> parts{Chain(chain.begin(), after), Chain(after - 1, chain.end())};
            parts.second.front() = between(chain[end - 1], chain[end], distance / span);
            parts.first.push_back(parts.second.front());
            return parts;
        }
        distance -= span;
    }
    return {chain, {}};
}

void for_each_dash(const Chain& chain, const std::vector<double>& lengths, double phase,
                   const std::function<void(const Chain&)>& take) {
    DashCutter(lengths, phase).cut(chain, take);
}

Pen without_dashes(Pen pen) {
    pen.type = line_type::solid;
    pen.dashes.clear();
    pen.dash_offset = 0;
    return pen;
}

}  // namespace metaglot::ir
