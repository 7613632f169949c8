// Files that are not ours, known well enough to be refused by name.
#pragma once

#include <string_view>

namespace metaglot::formats {

/// What a file that starts so seems to be, such as "a PNG image".
std::string_view describe_foreign(std::string_view head);

/// How a transfer in text mode seems to have altered a binary file; empty if nothing suggests one.
std::string_view describe_mangling(std::string_view head);

}  // namespace metaglot::formats
