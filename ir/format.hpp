// What the pipeline knows of a file format.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "metaglot/ir/input.hpp"
#include "metaglot/ir/output.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::ir {

/// A front end, a back end, or both. A new one is simplest in the dialect `styled` or `shapes`.
struct Format {
    std::string name;  ///< As `--from` and `--to` take it.
    std::string description;
    std::vector<std::string> extensions;  ///< In lower case, with the dot. The first is the usual one.
    bool is_text = false;                 ///< If so, a byte-order mark, UTF-16 and EBCDIC are taken off its input.
    Capabilities capabilities;

    /// Whether input that starts with these bytes is in this format. Absent if there is no front end.
    std::function<bool(std::string_view head)> recognises;
    /// The front end: puts all nodes of the input into the sink, and leaves `finish` to the caller.
    std::function<void(Input&, Sink&, Context&)> read;
    /// The back end.
    std::function<std::unique_ptr<Sink>(Output&, Context&)> make_writer;
};

}  // namespace metaglot::ir
