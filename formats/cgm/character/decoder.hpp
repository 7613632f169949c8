// Reads the operands of one element of the character encoding.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "metaglot/formats/cgm/character/operands.hpp"
#include "metaglot/formats/cgm/character/precisions.hpp"
#include "metaglot/formats/cgm/character/remarks.hpp"
#include "metaglot/formats/cgm/parameters.hpp"

namespace metaglot::cgm::character {

class Decoder final : public ParameterReader {
public:
    Decoder(const ir::State& state, const Precisions& precisions, const ir::Limits& limits, Remarks& remarks)
        : ParameterReader(state, limits), precisions_(precisions), remarks_(remarks) {}

    /// Fills `node`, which starts as the element's prototype. Throws `Malformed` or `Unsupported`.
    void decode(const Coding& coding, const Command& command, ir::Node& node);

    /// What the last precision element declared.
    [[nodiscard]] const Declaration& declared() const { return declared_; }
    /// The largest value that the local colour precision of the last raster allows; 0 if it has none.
    [[nodiscard]] std::uint32_t cell_maximum() const { return cell_maximum_; }

    void number(double& value, ir::DataType type) override;
    void whole(ir::Integer& value, ir::DataType type) override;
    void point(ir::Point& value, ir::DataType type) override;
    void points(std::vector<ir::Point>& values) override;
    void last_colour(ir::Colour& value, ir::ColourForm form) override { colour(value, form); }
    void direct_colours(std::vector<ir::Colour>& values) override;
    void string(ir::Bytes& value) override;
    void record(ir::Record& value, RecordUse use) override;
    void bitstream(ir::Bytes& value) override;
    void precision(ir::Integer& bits, PrecisionOf what) override;
    void real_precision(ir::RealFormat& format) override;
    void element_list(std::vector<ir::ElementCode>& elements) override;
    void leading_points(std::vector<ir::Point>& values) override { points(values); }
    void cells(ir::Cells& grid, GridOf what) override;
    void tile_precision(ir::Integer& bits) override { integer(bits); }
    void aspect_sources(std::vector<ir::AspectSource>& sources) override;
    void leading_enumerations(std::vector<ir::Integer>& values, Keywords words) override;

private:
    // Each point of a list is the difference from the one before, and each axis keeps its last exponent.
    struct Axis {
        double position = 0;
        ir::Integer exponent = 0;
    };

    std::int16_t enumerator(std::int16_t fallback, Keywords words) override;
    bool more() override { return components_left_ > 0 || !operands_.empty(); }
    void nested_record(ir::Record& value) override { record(value, RecordUse::structured); }
    [[noreturn]] void reject(const std::string& complaint) override;

    double value_of(const CodedReal& real, ir::Integer default_exponent);
    CodedReal next_real_coordinate();
    double next_coordinate();
    double advance(Axis& axis);
    ir::Point next_listed_point();
    std::uint32_t next_component();
    void check_direct_colours(std::size_t bits);
    void add_listed_element(Opcode opcode, std::vector<ir::ElementCode>& elements);

    const Precisions& precisions_;
    Remarks& remarks_;
    Operands operands_;
    Axis x_;
    Axis y_;
    bool has_listed_points_ = false;  // The element's syntax reads a list one point at a time.
    ir::Cell colour_{};               // The syntax reads a direct colour one component at a time.
    std::size_t components_left_ = 0;
    Declaration declared_;
    std::uint32_t cell_maximum_ = 0;
};

}  // namespace metaglot::cgm::character
