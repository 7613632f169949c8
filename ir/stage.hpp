// What front ends, passes and back ends have in common.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "metaglot/ir/capabilities.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/limits.hpp"

namespace metaglot::ir {

class BlockConverter;
class Forecasts;
class LinkResolver;
class Node;
class Output;
class SegmentIds;
class SideFiles;
struct Context;
struct Options;
struct Profile;

/// Receives a stream of nodes.
class Sink {
public:
    Sink() = default;
    Sink(const Sink&) = delete;
    Sink& operator=(const Sink&) = delete;
    virtual ~Sink() = default;

    /// The sink may change the node or move from it, but keeps no reference to it: the caller reuses it.
    virtual void put(Node& node) = 0;

    /// Called once after the last node, on each stage in turn.
    virtual void finish() {}

    /// Lets a back end be run on several threads; see support/blocks.hpp. Returns a back end that writes the nodes
    /// of a block as this one now would, or null. It is called on those threads at once.
    [[nodiscard]] virtual std::unique_ptr<Sink> branch(Output& /*output*/, Context& /*context*/) const {
        return nullptr;
    }
};

/// Makes a sink that only fills in a stage's `Forecast`, or returns null. It is shown the first nodes before the stage
/// is made, and is finished only if those are all. A good guess from them spares the job another run.
using SurveyMaker = std::function<std::unique_ptr<Sink>(Context&)>;

/// What a stage is given. It lasts for one run through the input.
struct Context {
    const Options& options;
    Diagnostics& diagnostics;
    Forecasts& forecasts;  ///< See forecast.hpp.

    // The route.
    Capabilities source;
    Capabilities target;
    const Profile* profile = nullptr;  ///< The one that the output is to claim, if any.
    /// The source is text: its reals are decimals, and its strings may have passed through an editor.
    bool source_is_text = false;
    bool is_lowered = false;     ///< The back end gets what passes have made, not the source's own nodes.
    bool is_validating = false;  ///< The front end is to report the broken rules that its nodes would not show.
    std::string file_name = {};  ///< Of the input, without its folder. Empty if it is no file.

    // Services, each with a header in support/ or text/. A block that is converted on a thread of its own has none.
    SegmentIds* segment_ids = nullptr;  ///< For the stages from `fit-instances` on, a caller's passes among them.
    SideFiles* side_files = nullptr;
    LinkResolver* links = nullptr;     ///< Null unless the drawing is converted with the others of its tree.
    BlockConverter* blocks = nullptr;  ///< See `block_converter_for`.
    std::size_t threads = 1;           ///< The most that a stage may use. Its result must not depend on this.

    /// `options.limits`. A stage that reads no other option need not include options.hpp.
    [[nodiscard]] const Limits& limits() const;
    /// A copy whose diagnostics go elsewhere.
    [[nodiscard]] Context reporting_to(Diagnostics& other) const;

    /// Whether a clear-text statement with an unknown keyword reaches the output as it is.
    [[nodiscard]] bool copies_unknown_statements() const { return !is_lowered && target.copies_unknown_statements; }
};

}  // namespace metaglot::ir
