// Named destinations, through which other files link to a page or an object (RFC 8118).
#pragma once

#include <map>
#include <string>

#include "metaglot/formats/pdf/file.hpp"
#include "metaglot/ir/text/link_targets.hpp"

namespace metaglot::pdf {

/// Both count from 1.
std::string destination_name(std::size_t page, std::size_t object);

/// Adds the name tree for the destinations, and returns the catalog's entry for it; nothing if there are none.
std::string add_destinations(File& file, const std::map<std::string, std::string>& destinations);

extern const ir::LinkScheme link_scheme;

}  // namespace metaglot::pdf
