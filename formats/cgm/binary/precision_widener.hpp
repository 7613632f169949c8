// Widens precisions until they hold every value of a metafile.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "metaglot/formats/cgm/binary/encoder.hpp"
#include "metaglot/formats/cgm/encoding_state.hpp"
#include "metaglot/ir/forecast.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::binary {

/// Precisions are declared before the values that turn out not to fit. Such a value therefore revises a forecast,
/// which widens the declaration, or adds one if the file relied on a default.
class PrecisionWidener {
public:
    explicit PrecisionWidener(ir::Context& context) : context_(context), needs_(context) {}

    /// Widens `state` for the rest of this run. False if no precision holds the value.
    bool widen_for(const UnrepresentableValue& misfit, const ir::Origin& origin, EncodingState& state);

    /// The declarations to write at the start of the metafile descriptor.
    [[nodiscard]] std::vector<ir::Node> added_declarations() const;

    /// Call before each node of the source is written.
    void adjust(ir::Node& node, const EncodingState& state);

    void finish();

    /// Goes on from where another widener is.
    void resume(const PrecisionWidener& other);
    [[nodiscard]] bool matches(const PrecisionWidener& other) const;

    /// A wider declaration, and the first value that needed it.
    struct Need {
        ir::Set declaration;
        bool is_undeclared = false;
        ir::Origin origin;
        double value = 0;
    };

    [[nodiscard]] const std::map<ir::Attribute, Need>& needs() const { return *needs_; }

private:
    ir::Context& context_;
    ir::Forecast<std::map<ir::Attribute, Need>> needs_;
    bool has_widened_ = false;
    std::set<ir::Attribute> declared_;
    std::set<ir::Attribute> declared_in_picture_;
};

}  // namespace metaglot::cgm::binary
