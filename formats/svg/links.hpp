// Turns the links of a drawing into ones that are safe in a browser.
#pragma once

#include <optional>
#include <string>

namespace metaglot::svg {

/// Nothing, unless the address is relative or in a scheme that only fetches a document. A WebCGM fragment that names
/// an object in the same picture becomes a plain one.
std::optional<std::string> safe_address(std::string address);

}  // namespace metaglot::svg
