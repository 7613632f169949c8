// Writes the parameters of one clear-text element.
#pragma once

#include <span>
#include <vector>

#include "metaglot/formats/cgm/element_table.hpp"
#include "metaglot/formats/cgm/parameters.hpp"
#include "metaglot/formats/cgm/text/declarations.hpp"
#include "metaglot/formats/cgm/text/parser.hpp"
#include "metaglot/formats/clear_text/printer.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::text {

class Formatter final : public ParameterWriter {
public:
    Formatter(const ir::State& state, const Declarations& declarations, clear_text::Printer& printer,
              const ir::Context& context);

    void format(const Element& element, const ir::Node& node);

    /// How many characters a cell of a raster takes, with its comma.
    static std::size_t width_of(const ir::Cell& cell, ir::ColourForm form);

    /// Whether the last element had an opaque record that would be read back as a structured one.
    [[nodiscard]] bool wrote_misleading_record() const { return wrote_misleading_record_; }

    /// For each data type, the first value in the last element that was outside the declared range.
    [[nodiscard]] const std::vector<binary::UnrepresentableValue>& misfits() const { return misfits_; }

    void number(double value, ir::DataType type) override;
    void magnified_real(double value, double magnification) override;
    void point(const ir::Point& value, ir::DataType type) override;
    void points(const std::vector<ir::Point>& values) override;
    void string(const ir::Bytes& value) override;
    void record(const ir::Record& value, RecordUse use) override;
    void bitstream(const ir::Bytes& value) override;
    void line_break() override;
    void precision(ir::Integer bits, PrecisionOf what) override;
    void real_precision(ir::RealFormat format) override;
    void element_list(const std::vector<ir::ElementCode>& elements) override;
    void leading_points(const std::vector<ir::Point>& values) override;
    void cells(const ir::Cells& grid, GridOf what) override;
    void tile_precision(ir::Integer bits) override;

private:
    void enumerator(std::int16_t value, Keywords words) override;
    void between_items() override;

    [[nodiscard]] clear_text::NumberStyle style_of(const NumberFormat& format) const;
    void check_range(double value, ir::DataType type, const NumberFormat& format);
    void point_list(std::span<const ir::Point> values, ir::DataType type);
    /// Writes a parameter of a precision element, which is not itself range-checked.
    void bound(ir::Integer value);
    [[nodiscard]] char next_delimiter() const;
    void token(std::string_view text);
    void row(ir::CellCursor& cursor, const ir::Cells& grid);

    const Declarations& declarations_;
    clear_text::Printer& printer_;
    bool reals_are_decimal_;
    Parser probe_;
    std::vector<std::string> open_records_;
    std::vector<binary::UnrepresentableValue> misfits_;
    bool doubles_quotes_ = true;
    bool wrote_misleading_record_ = false;
};

}  // namespace metaglot::cgm::text
