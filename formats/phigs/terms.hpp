// Short ways to make terms.
#pragma once

#include <algorithm>
#include <string_view>

#include "metaglot/ir/nodes/structured.hpp"

namespace metaglot::phigs {

template <typename Number>
ir::Term integer(Number value) {
    return {ir::TermKind::integer, static_cast<double>(value)};
}

inline ir::Term real(double value) {
    return {ir::TermKind::real, value};
}

inline ir::Term word(std::string_view name) {
    return {ir::TermKind::word, 0, ir::Bytes(name)};
}

inline ir::Term text(ir::Bytes bytes) {
    return {ir::TermKind::string, 0, std::move(bytes)};
}

inline ir::Term list(std::vector<ir::Term> items) {
    return {ir::TermKind::list, 0, {}, std::move(items)};
}

inline ir::Term group(std::vector<ir::Term> items) {
    return {ir::TermKind::group, 0, {}, std::move(items)};
}

inline ir::Term reals(const std::vector<double>& values) {
    std::vector<ir::Term> items(values.size());
    std::transform(values.begin(), values.end(), items.begin(), real);
    return group(std::move(items));
}

inline ir::Term point(ir::Point value) {
    return reals({value.x, value.y});
}

}  // namespace metaglot::phigs
