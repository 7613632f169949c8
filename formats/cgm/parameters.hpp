// The parameter kinds of CGM. An element's syntax is one function that calls these in order; given a
// ParameterReader it decodes the element, and given a ParameterWriter it encodes it. Each encoding implements them.
#pragma once

#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "metaglot/formats/cgm/encoding_state.hpp"
#include "metaglot/formats/cgm/keywords.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/node.hpp"
#include "metaglot/ir/support/limits.hpp"

namespace metaglot::cgm {

/// Thrown when parameters are not valid for their element.
class Malformed : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class PrecisionOf : std::uint8_t { signed_integers, unsigned_integers, coordinates };
enum class GridOf : std::uint8_t { cell_array, pattern };

enum class RecordUse : std::uint8_t {
    structured,    ///< The standard requires a structured data record.
    registered,    ///< The record is usually structured.
    private_data,  ///< The record may hold anything.
};

/// A rule that the input broke, and how the reader recovered.
struct Repair {
    ir::Code code;
    std::string message;
};

/// Whether a member of a structured data record can have this type code.
bool is_member_type(ir::Integer code);

/// Whether the picture changes visibly if `value` is read as `rounded`; see `ParameterWriter::magnified_real`.
inline bool rounding_shows(double value, double rounded, double magnification) {
    constexpr double visible_share = 1.0 / 2000;
    return std::abs(rounded - value) * magnification > visible_share;
}

class ParameterReader {
public:
    ParameterReader(const ir::State& state, const ir::Limits& limits) : state_(state), limits_(limits) {}
    ParameterReader(const ParameterReader&) = delete;
    ParameterReader& operator=(const ParameterReader&) = delete;
    virtual ~ParameterReader() = default;

    [[nodiscard]] const ir::State& state() const { return state_; }
    [[nodiscard]] const std::vector<Repair>& repairs() const { return repairs_; }

    // Numbers.
    virtual void number(double& value, ir::DataType type) = 0;
    virtual void whole(ir::Integer& value, ir::DataType type) = 0;
    /// A real that is the element's only parameter.
    virtual void sole_real(double& value) { real(value); }
    void integer(ir::Integer& value) { whole(value, ir::DataType::integer); }
    void index(ir::Integer& value) { whole(value, ir::DataType::index); }
    void name(ir::Integer& value) { whole(value, ir::DataType::name); }
    void real(double& value) { number(value, ir::DataType::real); }
    void magnified_real(double& value, double /*magnification*/) { real(value); }
    void vdc(double& value) { number(value, ir::DataType::coordinate); }

    template <typename Enumeration>
    void enumeration(Enumeration& value, Keywords words) {
        value = static_cast<Enumeration>(enumerator(static_cast<std::int16_t>(value), words));
    }

    // Points and colours.
    virtual void point(ir::Point& value, ir::DataType type) { pair(value, type); }
    void point(ir::Point& value) { point(value, ir::DataType::coordinate); }
    /// Two numbers that clear text does not put in parentheses.
    void pair(ir::Point& value, ir::DataType type);
    /// All points up to the end of the element.
    virtual void points(std::vector<ir::Point>& values) = 0;
    void colour(ir::Colour& value, ir::ColourForm form);
    void colour(ir::Colour& value) { colour(value, selected_form(state_)); }
    /// A colour that is the last parameter, so that its length shows whether it is really indexed or direct.
    virtual void last_colour(ir::Colour& value, ir::ColourForm form) = 0;
    /// All direct colours up to the end of the element.
    virtual void direct_colours(std::vector<ir::Colour>& values);

    // Strings and records.
    virtual void string(ir::Bytes& value) = 0;
    virtual void record(ir::Record& value, RecordUse use) = 0;
    virtual void bitstream(ir::Bytes& value) = 0;

    // Lists. Returns whether the trailing parameters, which real files often omit, are present.
    bool optional_tail();
    /// Like `optional_tail`, for a parameter without a default: the guessed value may change the drawing.
    bool guessable_tail(const char* guess);

    /// Reads the count for a later list, which has `per_count` items for each unit of the count.
    template <typename Item>
    ir::Integer count_of(const std::vector<Item>& /*items*/, ir::Integer /*per_count*/ = 1) {
        return count();
    }

    /// Items up to the end of the element.
    template <typename Item, typename Syntax>
    void list(std::vector<Item>& items, Syntax each) {
        while (more()) {
            each(*this, items.emplace_back());
        }
    }

    /// Reads `length` items. A corrupt length cannot exhaust memory, because the parameters run out first.
    template <typename Item, typename Syntax>
    void list(std::vector<Item>& items, ir::Integer length, Syntax each) {
        for (ir::Integer place = 0; place < length; ++place) {
            require(more(), "the element ends before its list does");
            each(*this, items.emplace_back());
        }
    }

    void line_break() {}
    void require(bool condition, const char* complaint);

    // Parameters whose shape differs between the encodings.
    virtual void precision(ir::Integer& bits, PrecisionOf what) = 0;
    virtual void real_precision(ir::RealFormat& format) = 0;
    virtual void element_list(std::vector<ir::ElementCode>& elements) = 0;
    /// A list of points that is followed by a data record.
    virtual void leading_points(std::vector<ir::Point>& values) = 0;
    virtual void cells(ir::Cells& grid, GridOf what) = 0;
    virtual void tile_precision(ir::Integer& bits) = 0;
    virtual void aspect_sources(std::vector<ir::AspectSource>& sources) = 0;
    /// Enumerated values up to the element's last parameter.
    virtual void leading_enumerations(std::vector<ir::Integer>& values, Keywords words) = 0;

protected:
    virtual std::int16_t enumerator(std::int16_t fallback, Keywords words) = 0;
    virtual bool more() = 0;
    virtual void nested_record(ir::Record& value) = 0;
    [[noreturn]] virtual void reject(const std::string& complaint) = 0;

    void start_element(const ir::Origin& origin);
    ir::Integer count();
    void member(ir::Member& value);
    /// Reads the two dimensions of a grid, and checks them against the cell limit.
    void grid_size(ir::Cells& grid);
    void repair(const ir::Code& code, std::string message) { repairs_.push_back({code, std::move(message)}); }

    /// A checkpoint for backtracking if a data record does not parse as a structured one.
    struct RecordMark {
        std::size_t repairs;
        std::uint64_t depth;
    };
    [[nodiscard]] RecordMark mark_record() const { return {repairs_.size(), record_depth_}; }
    void abandon_record(const RecordMark& mark);

private:
    const ir::State& state_;
    const ir::Limits& limits_;
    ir::Origin origin_;
    std::vector<Repair> repairs_;
    std::uint64_t record_depth_ = 0;
};

/// The mirror image of `ParameterReader`. It throws `Malformed` for a node that contradicts itself.
class ParameterWriter {
public:
    explicit ParameterWriter(const ir::State& state) : state_(state) {}
    ParameterWriter(const ParameterWriter&) = delete;
    ParameterWriter& operator=(const ParameterWriter&) = delete;
    virtual ~ParameterWriter() = default;

    [[nodiscard]] const ir::State& state() const { return state_; }

    virtual void number(double value, ir::DataType type) = 0;
    void whole(ir::Integer value, ir::DataType type) { number(static_cast<double>(value), type); }
    void sole_real(double value) { real(value); }
    void integer(ir::Integer value) { whole(value, ir::DataType::integer); }
    void index(ir::Integer value) { whole(value, ir::DataType::index); }
    void name(ir::Integer value) { whole(value, ir::DataType::name); }
    void real(double value) { number(value, ir::DataType::real); }
    /// A real whose rounding error, relative to the size of what is drawn, is multiplied by `magnification`. For
    /// example, a matrix coefficient multiplies coordinates that may be far larger than the page.
    virtual void magnified_real(double value, double magnification) = 0;
    void vdc(double value) { number(value, ir::DataType::coordinate); }

    template <typename Enumeration>
    void enumeration(Enumeration value, Keywords words) {
        enumerator(static_cast<std::int16_t>(value), words);
    }

    virtual void point(const ir::Point& value, ir::DataType type) { pair(value, type); }
    void point(const ir::Point& value) { point(value, ir::DataType::coordinate); }
    void pair(const ir::Point& value, ir::DataType type);
    virtual void points(const std::vector<ir::Point>& values) = 0;
    void colour(const ir::Colour& value);
    void colour(const ir::Colour& value, ir::ColourForm /*form*/) { colour(value); }
    void last_colour(const ir::Colour& value, ir::ColourForm /*form*/) { colour(value); }
    void direct_colours(const std::vector<ir::Colour>& values);

    virtual void string(const ir::Bytes& value) = 0;
    virtual void record(const ir::Record& value, RecordUse use) = 0;
    virtual void bitstream(const ir::Bytes& value) = 0;

    static bool optional_tail() { return true; }
    static bool guessable_tail(const char* /*guess*/) { return true; }

    template <typename Item>
    ir::Integer count_of(const std::vector<Item>& items, ir::Integer per_count = 1) {
        const ir::Integer count = std::ssize(items) / per_count;
        integer(count);
        return count;
    }

    template <typename Item, typename Syntax>
    void list(const std::vector<Item>& items, Syntax each) {
        for (const Item& item : items) {
            if (!std::is_arithmetic_v<Item> && !std::is_same_v<Item, ir::Point> && &item != items.data()) {
                between_items();
            }
            each(*this, item);
        }
    }

    template <typename Item, typename Syntax>
    void list(const std::vector<Item>& items, ir::Integer length, Syntax each) {
        require(std::ssize(items) == length, "the lengths of its lists disagree");
        list(items, each);
    }

    virtual void line_break() {}
    static void require(bool condition, const char* complaint);

    virtual void precision(ir::Integer bits, PrecisionOf what) = 0;
    virtual void real_precision(ir::RealFormat format) = 0;
    virtual void element_list(const std::vector<ir::ElementCode>& elements) = 0;
    virtual void leading_points(const std::vector<ir::Point>& values) = 0;
    virtual void cells(const ir::Cells& grid, GridOf what) = 0;
    virtual void tile_precision(ir::Integer bits) = 0;
    void aspect_sources(const std::vector<ir::AspectSource>& sources);
    void leading_enumerations(const std::vector<ir::Integer>& values, Keywords words);

protected:
    virtual void enumerator(std::int16_t value, Keywords words) = 0;
    virtual void between_items() {}

    void members(const ir::Record& value);

private:
    const ir::State& state_;
};

}  // namespace metaglot::cgm
