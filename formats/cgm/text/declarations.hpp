// Decides which precisions a clear-text metafile must declare besides those of its source.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <vector>

#include "metaglot/formats/cgm/binary/precision_widener.hpp"
#include "metaglot/formats/cgm/encoding_state.hpp"
#include "metaglot/formats/cgm/text/declared_ranges.hpp"
#include "metaglot/ir/forecast.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::text {

/// A value may exceed the default precision of clear text and yet fit that of binary. The binary default is then
/// declared with the note `implied`, which tells the reader to drop the declaration again. A value that exceeds the
/// source's own precision widens that precision, as in binary output. Both need a forecast, because declarations
/// precede the values.
class Declarations {
public:
    explicit Declarations(ir::Context& context);

    /// Call before each node of the source is written.
    void adjust(ir::Node& node, const EncodingState& state);
    /// The nodes to write near the start of the metafile descriptor.
    [[nodiscard]] std::vector<ir::Node> added() const;
    /// Call after each node that is written.
    void observe(const ir::Node& node);
    /// Call for a value that was written outside its range.
    void widen_for(const binary::UnrepresentableValue& misfit, const ir::Origin& origin, EncodingState& state);
    void finish() { widening_.finish(); }

    /// Goes on from where other declarations are.
    void resume(const Declarations& other);
    [[nodiscard]] bool matches(const Declarations& other) const;

    [[nodiscard]] const DeclaredRanges& ranges() const { return ranges_; }
    /// The range to declare for a real format.
    [[nodiscard]] Interval range_for(ir::RealFormat format) const;

private:
    struct Needs {
        std::map<std::size_t, std::set<ir::Attribute>> implied;  // By the number of the metafile.
        // A fixed-point value exceeds the format's largest integer.
        bool has_last_unit = false;
    };

    [[nodiscard]] std::vector<ir::Node> implied_declarations() const;
    [[nodiscard]] Interval range_declared_by(const ir::Set& change) const;

    ir::Forecast<Needs> needs_;
    binary::PrecisionWidener widening_;
    DeclaredRanges ranges_;
    std::size_t metafile_ = 0;
};

}  // namespace metaglot::cgm::text
