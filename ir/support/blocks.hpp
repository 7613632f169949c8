// Lets a conversion that needs no passes work on several blocks of a large input at once.
//
// Most stretches of a large drawing leave the state of its front end and back end as they found it. Such a *block* can
// be read and written by copies of the two, on any thread. A block that turns out to change the state, or that gives a
// diagnostic, is discarded and read in the usual way. So the result is that of a single thread.
#pragma once

#include <cstdint>
#include <exception>
#include <string_view>

#include "metaglot/ir/input.hpp"
#include "metaglot/ir/node.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::ir {

/// For the modal dialect: a vector primitive, a whole text in ASCII, or an attribute that has no say in how other
/// elements are encoded.
bool is_independent(const Node& node);

/// Any node but those of which a stage keeps count: metafiles, directories, segments and rasters.
bool is_local(const Node& node);

/// A back end that follows brackets and modes. Its branches get local nodes, where others get only independent ones,
/// and their `finish` gives up the block unless the state is again what it was at the start.
class StateFollower : public Sink {};

/// A front end or a back end may throw this to give up a block.
class DependentBlock : public std::exception {};

/// A front end, between two elements. Its functions are called on several threads at once.
class BlockReader {
public:
    virtual ~BlockReader() = default;

    /// The length of the block with which `bytes` start: whole elements, of about `wanted` bytes. 0 if there is none.
    /// It may be a guess, if `read` then reports what is wrong with it.
    [[nodiscard]] virtual std::size_t cut(std::string_view bytes, std::size_t wanted) const = 0;

    /// Reads the block as if it came next, and gives it up if it changes the state. Returns how many lines it has.
    virtual std::uint64_t read(std::string_view block, Sink& sink, Context& context) const = 0;
};

/// What the pipeline offers a front end. The back end takes part through `Sink::branch`.
class BlockConverter {
public:
    virtual ~BlockConverter() = default;

    /// Whether it is worth calling `convert` here.
    [[nodiscard]] bool is_due(const Input& input) const { return input.offset() >= due_offset; }

    /// Converts and consumes blocks up to the first that is given up. Returns how many lines they had.
    virtual std::uint64_t convert(Input& input, const BlockReader& reader) = 0;

    const Sink* first_stage = nullptr;  ///< The sink that the blocks would otherwise go to.

protected:
    std::uint64_t due_offset = 0;
};

/// For a front end that puts its nodes into `sink`. Null if some stage must see every node.
BlockConverter* block_converter_for(const Sink& sink, const Context& context);

}  // namespace metaglot::ir
