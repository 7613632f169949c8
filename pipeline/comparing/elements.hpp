// A file as a sequence of elements: their hashes, and how two of them differ.
#pragma once

#include "metaglot/ir/node.hpp"
#include "metaglot/pipeline/compare.hpp"

namespace metaglot::comparing {

/// Comments in clear text and padding in CGM are not.
bool is_element(const ir::Node& node, bool source_is_text);

/// Equal for elements with the same values, however they were encoded.
std::uint64_t hash_of(const ir::Node& node);

/// Adds the points to the hash.
std::uint64_t hash_of_points(std::uint64_t hash, const std::vector<ir::Point>& points);

Place place_of(const ir::Origin& origin);

/// Either may be null.
Difference element_difference(const ir::Node* first, const ir::Node* second);

}  // namespace metaglot::comparing
