#include "metaglot/pipeline/comparing/mark_list.hpp"

#include <algorithm>
#include <tuple>

namespace metaglot::comparing {
namespace {

// All of a mark but its origin, its chains and the box around those.
template <typename AnyMark>
auto look_of(AnyMark& mark) {
    return std::tie(mark.kind, mark.picture, mark.lengths, mark.levels, mark.details, mark.clip,
                    mark.millimetres_per_unit, mark.lattice, mark.cells);
}

bool is_same_origin(const ir::Origin& first, const ir::Origin& second) {
    return first.position.offset == second.position.offset && first.element == second.element;
}

}  // namespace

void MarkList::push_back(const Mark& mark) {
    if (origins_.empty() || !is_same_origin(origins_.back(), mark.origin)) {
        origins_.push_back(mark.origin);
    }
    entries_.push_back({chain_starts_.size() - 1, share_look(mark), static_cast<std::uint32_t>(origins_.size() - 1)});
    for (const std::vector<ir::Point>& chain : mark.chains) {
        points_.insert(points_.end(), chain.begin(), chain.end());
        chain_starts_.push_back(points_.size());
    }
}

// A mark without chains, such as a page, has its box in its look.
std::uint32_t MarkList::share_look(const Mark& mark) {
    constexpr std::size_t most_compared = 4;
    for (std::size_t age = 1; !mark.chains.empty() && age <= std::min(most_compared, looks_.size()); ++age) {
        if (const Mark& look = looks_[looks_.size() - age]; look_of(look) == look_of(mark)) {
            return static_cast<std::uint32_t>(looks_.size() - age);
        }
    }
    Mark& look = looks_.emplace_back(Mark{.box = mark.chains.empty() ? mark.box : ir::Box()});
    look_of(look) = look_of(mark);
    return static_cast<std::uint32_t>(looks_.size() - 1);
}

void MarkList::clear() {
    entries_.clear();
    looks_.clear();
    origins_.clear();
    chain_starts_.resize(1);
    points_.clear();
}

Mark MarkList::operator[](std::size_t index) const {
    Mark mark;
    unpack(index, mark);
    return mark;
}

void MarkList::unpack(std::size_t index, Mark& mark) const {
    const Entry& entry = entries_[index];
    const Mark& look = looks_[entry.look];
    look_of(mark) = look_of(look);
    mark.origin = origins_[entry.origin];
    mark.box = look.box;

    const std::size_t end = index + 1 < size() ? entries_[index + 1].first_chain : chain_starts_.size() - 1;
    const auto start_of = [&](std::size_t chain) {
        return points_.begin() + static_cast<std::ptrdiff_t>(chain_starts_[chain]);
    };
    mark.chains.resize(end - entry.first_chain);
    for (std::size_t chain = entry.first_chain; chain < end; ++chain) {
        std::vector<ir::Point>& points = mark.chains[chain - entry.first_chain];
        points.assign(start_of(chain), start_of(chain + 1));
        std::ranges::for_each(points, [&](ir::Point point) { mark.box.add(point); });
    }
}

}  // namespace metaglot::comparing
