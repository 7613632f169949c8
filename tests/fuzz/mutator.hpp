// Changes an input piece by piece. After a plain change of bytes, most lengths are wrong and little else is read.
#pragma once

#include <cstddef>
#include <functional>
#include <random>
#include <string>
#include <string_view>

#include "metaglot/tests/fuzz/framing.hpp"

namespace metaglot::fuzz {

/// Changes bytes without regard to their format, and may change their number.
using ByteMutator = std::function<void(std::string& bytes)>;

/// The same seed and the same `ByteMutator` give the same changes.
class Mutator {
public:
    Mutator(Framing framing, ByteMutator mutate_bytes, unsigned seed)
        : framing_(framing), mutate_bytes_(std::move(mutate_bytes)), random_(seed) {}

    /// Changes, removes, repeats or moves a piece. If the file has no pieces, changes its bytes.
    std::string mutated(std::string_view file);

    /// Inserts a few consecutive pieces of the donor.
    std::string crossed(std::string_view file, std::string_view donor);

private:
    void change_one_of(Pieces& pieces);
    void change_id(Piece& piece);
    void change_number(std::string& text);
    std::size_t below(std::size_t bound) { return random_() % bound; }
    Pieces::iterator any_of(Pieces& pieces);

    Framing framing_;
    ByteMutator mutate_bytes_;
    std::minstd_rand random_;
};

}  // namespace metaglot::fuzz
