#include "metaglot/tests/fuzz/mutator.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

namespace metaglot::fuzz {
namespace {

// Where arithmetic tends to go wrong: around zero, and at the ends of each type.
constexpr auto awkward_numbers =
    std::to_array<std::string_view>({"0",     "1",          "-1",          "2",          "3",
                                     "0.5",   "255",        "256",         "32767",      "-32768",
                                     "65536", "2147483647", "-2147483648", "4294967296", "9223372036854775807",
                                     "1e-5",  "1e-30",      "1e-320",      "1e9",        "3e38",
                                     "1e150", "1e308",      "-1e308"});

enum class Change : std::uint8_t { data, number, id, removal, repeat, move };

// In the proportions in which they are made.
constexpr std::array changes{Change::data,   Change::data, Change::data,    Change::data,   Change::number,
                             Change::number, Change::id,   Change::removal, Change::repeat, Change::move};

}  // namespace

std::string Mutator::mutated(std::string_view file) {
    Pieces pieces = framing_.split(file);
    if (pieces.empty()) {
        std::string bytes(file);
        mutate_bytes_(bytes);
        return bytes;
    }
    change_one_of(pieces);
    return framing_.join(pieces);
}

std::string Mutator::crossed(std::string_view file, std::string_view donor) {
    constexpr std::size_t most_taken = 4;
    Pieces pieces = framing_.split(file);
    Pieces offered = framing_.split(donor);
    if (pieces.empty() || offered.empty()) {
        return mutated(file);
    }
    const auto first = any_of(offered);
    const auto count = std::min(static_cast<std::ptrdiff_t>(1 + below(most_taken)), offered.end() - first);
    pieces.insert(any_of(pieces) + 1, first, first + count);
    return framing_.join(pieces);
}

void Mutator::change_one_of(Pieces& pieces) {
    const auto piece = any_of(pieces);
    switch (changes.at(below(changes.size()))) {
        case Change::data:
            mutate_bytes_(piece->data);
            break;
        case Change::number:
            piece->id.empty() ? change_number(piece->data) : mutate_bytes_(piece->data);
            break;
        case Change::id:
            change_id(*piece);
            break;
        case Change::removal:
            pieces.erase(piece);
            break;
        case Change::repeat:
            pieces.insert(any_of(pieces), Piece(*piece));
            break;
        case Change::move:
            std::iter_swap(piece, any_of(pieces));
            break;
    }
}

void Mutator::change_id(Piece& piece) {
    const std::size_t size = piece.id.size();
    mutate_bytes_(size > 0 ? piece.id : piece.data);
    piece.id.resize(size);
}

void Mutator::change_number(std::string& text) {
    constexpr std::string_view parts_of_number = "0123456789.-";
    const std::size_t digit = text.find_first_of("0123456789", below(text.size() + 1));
    if (digit == std::string::npos) {
        mutate_bytes_(text);
        return;
    }
    const std::size_t start = text.find_last_not_of(parts_of_number, digit) + 1;
    const std::size_t end = std::min(text.find_first_not_of(parts_of_number, digit), text.size());
    text.replace(start, end - start, awkward_numbers.at(below(awkward_numbers.size())));
}

Pieces::iterator Mutator::any_of(Pieces& pieces) {
    return pieces.begin() + static_cast<std::ptrdiff_t>(below(pieces.size()));
}

}  // namespace metaglot::fuzz
