#include "metaglot/formats/cgm/binary/resynchronising.hpp"

#include <optional>

#include "metaglot/formats/cgm/binary/framing.hpp"
#include "metaglot/formats/cgm/element_table.hpp"
#include "metaglot/ir/support/bits.hpp"

namespace metaglot::cgm::binary {
namespace {

// One random header in twelve names a standard element, so this many in a row are no coincidence.
constexpr int convincing_run = 8;
// Small coordinates look like delimiter elements, so delimiters do not count towards a run. It may contain this many.
constexpr int most_delimiters = 24;

// Returns nothing if the element extends beyond the window, or has so many partitions that following them would be
// slow.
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
    int delimiters = 0;
    for (int count = 0; count - delimiters < convincing_run; ++count) {
        const std::optional<std::size_t> end = end_of_element(window, place);
        if (!end || !is_likely_header(&window[place])) {
            return false;
        }
        const ir::ElementCode code = code_in_header(&window[place]);
        if (code.element_class == 0 && ++delimiters > most_delimiters) {
            return false;
        }
        if (find_element(code)->prototype.ends(ir::Bracket::metafile)) {
            return count > 0 && ends_file && window.find_first_not_of('\0', *end) == std::string_view::npos;
        }
        place = *end;
    }
    return true;
}

}  // namespace

Resumption find_resumption(ir::Input& input, std::size_t distance) {
    constexpr std::size_t reach = std::size_t{1} << 20;
    const std::string_view ahead = input.peek(distance + reach).substr(distance);
    const std::string_view window = ahead.substr(0, reach);
    const bool ends_file = input.exhausted() && ahead.size() <= reach;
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
    // A false run may also start inside the element just before the true run.
    return {offset, offset >= window.size() || reached == offset ||
                        (reached && *reached < offset + 8 && starts_run(window, *reached, ends_file))};
}

bool has_final_element(std::string_view rest) {
    constexpr std::string_view end_metafile("\x00\x40", header_size);
    return rest.substr(0, rest.find_last_not_of('\0') + 1).ends_with(end_metafile);
}

}  // namespace metaglot::cgm::binary
