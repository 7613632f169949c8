#include "metaglot/formats/cgm/binary/resynchronising.hpp"

#include <optional>

#include "metaglot/formats/cgm/binary/framing.hpp"
#include "metaglot/formats/cgm/element_table.hpp"
#include "metaglot/ir/bits.hpp"

namespace metaglot::cgm::binary {
namespace {

// One header in twelve names a standard element by chance, so a run of this many is no chance.
constexpr int convincing_run = 8;

// Nothing if the element leaves the window, or has so many partitions that following them would be slow.
std::optional<std::size_t> end_of_element(std::string_view window, std::size_t start) {
    constexpr std::size_t long_form = 31;
    constexpr std::size_t continued = 0x8000;
    constexpr int most_partitions = 64;
    if (start + header_size > window.size()) {
        return std::nullopt;
    }
    std::size_t word = ir::load_big_endian(&window[start], 2) & long_form;
    std::size_t end = start + header_size + (word == long_form ? 0 : word);
    word = word == long_form ? continued : 0;
    for (int partition = 0; (word & continued) != 0; ++partition) {
        if (end + 2 > window.size() || partition == most_partitions) {
            return std::nullopt;
        }
        word = ir::load_big_endian(&window[end], 2);
        end += 2 + (word & ~continued);
    }
    end += (end - start) % 2;
    return end <= window.size() ? std::optional(end) : std::nullopt;
}

bool starts_run(std::string_view window, std::size_t place, bool ends_file) {
    for (int count = 0; count < convincing_run; ++count) {
        const std::optional<std::size_t> end = end_of_element(window, place);
        const Element* element = end ? find_element(code_in_header(&window[place])) : nullptr;
        // Small numbers look like delimiters, but most delimiters have no parameters.
        if (!end || element == nullptr || (element->prototype.is<ir::End>() && *end != place + header_size)) {
            return false;
        }
        if (element->prototype.ends(ir::Bracket::metafile)) {
            return count > 0 && ends_file && window.find_first_not_of('\0', *end) == std::string_view::npos;
        }
        place = *end;
    }
    return true;
}

}  // namespace

Resumption find_resumption(std::string_view window, bool ends_file) {
    if (starts_run(window, 0, ends_file)) {
        return {};
    }
    const std::optional<std::size_t> next = end_of_element(window, 0);
    if (next && starts_run(window, *next, ends_file)) {
        return {*next};
    }
    std::size_t offset = 1;
    while (offset < window.size() && !starts_run(window, offset, ends_file)) {
        ++offset;
    }
    std::optional<std::size_t> reached = next;
    while (reached && *reached < offset) {
        reached = end_of_element(window, *reached);
    }
    // A run may also start by chance inside the element before a true one.
    return {offset, offset >= window.size() || reached == offset ||
                        (reached && *reached < offset + 8 && starts_run(window, *reached, ends_file))};
}

}  // namespace metaglot::cgm::binary
