// Puts a file into the containers of old systems.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace metaglot::test {

enum class Endian : bool { big, little };

std::string in_ncar_records(std::string_view file);
std::string in_fortran_records(std::string_view file, std::size_t record_size, Endian order);
std::string in_vms_records(std::string_view file, std::size_t record_size);
std::string in_macbinary(std::string_view file);
std::string with_swapped_pairs(std::string file);

struct Wrapped {
    std::string name;  ///< A part of the note that tells of the unwrapping.
    std::string bytes;
};

/// The file in each container, with records of this size where there is a choice.
std::vector<Wrapped> in_each_container(const std::string& file, std::size_t record_size);

}  // namespace metaglot::test
