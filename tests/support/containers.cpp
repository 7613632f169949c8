#include "metaglot/tests/support/containers.hpp"

#include <algorithm>
#include <utility>

#include "metaglot/ir/support/bits.hpp"

namespace metaglot::test {
namespace {

std::string length_bytes(std::size_t length, std::size_t size, Endian order) {
    std::string bytes;
    ir::append_big_endian(bytes, length, size);
    if (order == Endian::little) {
        std::reverse(bytes.begin(), bytes.end());
    }
    return bytes;
}

template <typename Frame>
std::string in_records(std::string_view file, std::size_t record_size, Frame frame) {
    std::string records;
    for (std::size_t start = 0; start < file.size(); start += record_size) {
        records += frame(std::string(file.substr(start, record_size)));
    }
    return records;
}

}  // namespace

std::string in_ncar_records(std::string_view file) {
    return in_records(file, 1000, [](const std::string& data) {
        return length_bytes(data.size(), 2, Endian::big) + '\x34' + '\0' + data + std::string(1436 - data.size(), 'x');
    });
}

std::string in_fortran_records(std::string_view file, std::size_t record_size, Endian order) {
    return in_records(file, record_size, [&](const std::string& data) {
        const std::string marker = length_bytes(data.size(), 4, order);
        return marker + data + marker;
    });
}

std::string in_vms_records(std::string_view file, std::size_t record_size) {
    return in_records(file, record_size, [](const std::string& data) {
        return length_bytes(data.size(), 2, Endian::little) + data + std::string(data.size() % 2, 'x');
    });
}

std::string in_macbinary(std::string_view file) {
    const std::string resources = "resource fork";
    std::string bytes(128, '\0');
    bytes.replace(1, 8, "\7Drawing");
    bytes.replace(65, 8, "CGMmMGLT");
    bytes.replace(83, 8, length_bytes(file.size(), 4, Endian::big) + length_bytes(resources.size(), 4, Endian::big));
    bytes += file;
    bytes.resize(ir::round_up(bytes.size(), 128));
    return bytes + resources;
}

std::string with_swapped_pairs(std::string file) {
    for (std::size_t place = 1; place < file.size(); place += 2) {
        std::swap(file[place - 1], file[place]);
    }
    return file;
}

std::vector<Wrapped> in_each_container(const std::string& file, std::size_t record_size) {
    const std::string swapped = with_swapped_pairs(file);
    return {{"NCAR", in_ncar_records(file)},
            {"Fortran", in_fortran_records(file, record_size, Endian::big)},
            {"Fortran", in_fortran_records(file, record_size, Endian::little)},
            {"Fortran", in_fortran_records(swapped, record_size, Endian::little)},
            {"VMS", in_vms_records(file, record_size)},
            {"VMS", in_vms_records(swapped, record_size)},
            {"MacBinary", in_macbinary(file)},
            {"swapped", swapped}};
}

}  // namespace metaglot::test
