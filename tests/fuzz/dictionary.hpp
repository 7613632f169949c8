// The codes that the element tables give to the elements, for libFuzzer to insert.
#pragma once

#include <string>
#include <string_view>

namespace metaglot::fuzz {

/// A libFuzzer dictionary of the headers of binary CGM, or the opcodes of the character encoding. It is empty for
/// other formats: they spell their elements as the tables do, so tests/fuzz/run takes the words from there.
std::string dictionary_of_codes(std::string_view format);

}  // namespace metaglot::fuzz
