// The functions that libFuzzer calls. One program serves as every target, since linking it takes long.
#include <fmt/core.h>

#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <stdexcept>

#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/tests/fuzz/dictionary.hpp"
#include "metaglot/tests/fuzz/mutator.hpp"
#include "metaglot/tests/fuzz/processor_time.hpp"
#include "metaglot/tests/fuzz/target.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace metaglot::fuzz {
namespace {

std::optional<Target> target;

std::string_view as_text(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

// Returns how many bytes there was room for.
std::size_t store(std::string_view bytes, std::uint8_t* out, std::size_t room) {
    return bytes.copy(reinterpret_cast<char*>(out), room);
}

void mutate_as_libfuzzer_does(std::string& bytes) {
    constexpr std::size_t room_to_grow = 32;
    const std::size_t size = bytes.size();
    bytes.resize(size + room_to_grow);
    bytes.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(bytes.data()), size, bytes.size()));
}

// An input of no known format is tried in these character sets. glibc would load and unload their modules each time.
void keep_character_sets_loaded() {
    static const ir::Recoder ebcdic("IBM037", "ISO-8859-1");
    static const ir::Recoder utf16("UTF-16LE", "UTF-16BE");
}

Mutator mutator_with(unsigned seed) {
    return {framing_of(target->arguments().format), mutate_as_libfuzzer_does, seed};
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer's names and types.

extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
    try {
        target.emplace(parse_arguments({*words, static_cast<std::size_t>(*count)}));
    } catch (const std::logic_error& fault) {
        fmt::print(stderr, "{}; see docs/fuzzing.md\n", fault.what());
        std::exit(EXIT_FAILURE);
    }
    if (target->arguments().prints_dictionary) {
        fmt::print("{}", dictionary_of_codes(target->arguments().format));
        std::exit(EXIT_SUCCESS);
    }
    setenv("METAGLOT_VERIFY_IR", "1", 1);
    keep_character_sets_loaded();
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    target->run(as_text(data, size));
    if (const auto& duration = target->arguments().duration; duration && processor_time() > *duration) {
        static_cast<void>(std::raise(SIGUSR1));  // Asks libFuzzer to stop, and to print its totals.
    }
    return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
    // Readers must survive broken framing too.
    if (const bool ignores_framing = seed % 5 == 0; ignores_framing) {
        return LLVMFuzzerMutate(data, size, max_size);
    }
    return store(mutator_with(seed).mutated(as_text(data, size)), data, max_size);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size, const std::uint8_t* donor,
                                                 std::size_t donor_size, std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
    // libFuzzer crosses as often as it mutates, which would soon make every input as long as it may be.
    const bool crosses = seed % 4 == 0;
    Mutator mutator = mutator_with(seed);
    const std::string_view file = as_text(data, size);
    return store(crosses ? mutator.crossed(file, as_text(donor, donor_size)) : mutator.mutated(file), out, max_size);
}

// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)

}  // namespace metaglot::fuzz
