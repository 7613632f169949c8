// Clear text in a code other than ASCII's.
#pragma once

#include <memory>
#include <string>

#include "metaglot/ir/bytes.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/input.hpp"

namespace metaglot::io {

/// The character set that the first bytes suggest if it is UTF-16, else an empty name.
std::string_view utf16_charset(std::string_view head);

/// Gives UTF-8 for a Unicode encoding and Latin-1 for any other, without a byte-order mark.
std::unique_ptr<ir::ByteSource> transcode(ir::Input& text, const std::string& charset, ir::Diagnostics& diagnostics);

}  // namespace metaglot::io
