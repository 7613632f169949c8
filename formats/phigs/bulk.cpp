#include "metaglot/formats/phigs/bulk.hpp"

#include "metaglot/ir/geometry.hpp"
#include "metaglot/ir/limits.hpp"
#include "metaglot/ir/text_form.hpp"

namespace metaglot::phigs {
namespace {

using clear_text::Scanner;

// Four places tell all 256 levels apart.
double intensity(std::uint32_t level) {
    return std::round(level * 1e4 / UINT8_MAX) / 1e4;
}

template <typename Primitive>
bool read_points(Scanner& scanner, ir::NodeValue& value) {
    auto* primitive =
        std::holds_alternative<Primitive>(value) ? &std::get<Primitive>(value) : &value.emplace<Primitive>();
    primitive->points.clear();
    scanner.points(primitive->points);
    return true;
}

bool read_contours(Scanner& scanner, ir::PolygonSet& set) {
    std::vector<ir::Point> points;
    while (scanner.accept('(')) {
        points.clear();
        scanner.points(points);
        if (points.empty() || !scanner.accept(')')) {
            return false;
        }
        for (const ir::Point point : points) {
            set.vertices.push_back({point, ir::EdgeOut::visible});
        }
        set.vertices.back().edge = ir::EdgeOut::close_visible;
    }
    return true;
}

bool read_flat_point(Scanner& scanner, ir::Point& point) {
    double z = 0;
    return scanner.accept('(') && scanner.number(point.x) && scanner.number(point.y) && scanner.number(z) && z == 0 &&
           scanner.accept(')');
}

bool read_colour_cell(Scanner& scanner, ir::Cell& cell) {
    for (std::size_t component = 0; component < 3; ++component) {
        double value = 0;
        if (!scanner.number(value) || value < 0 || value > 1) {
            return false;
        }
        cell.at(component) = static_cast<std::uint32_t>(std::lround(value * UINT8_MAX));
        if (intensity(cell.at(component)) != value) {
            return false;
        }
    }
    return scanner.accept(')');
}

bool read_colour_array(Scanner& scanner, ir::CellArray& array) {
    ir::Point last_row;
    double type = 0;
    ir::Point size;
    if (!read_flat_point(scanner, array.p) || !read_flat_point(scanner, array.r) ||
        !read_flat_point(scanner, last_row) || !scanner.number(type) || type != 1 || !scanner.point(size) ||
        !scanner.accept('(')) {
        return false;
    }
    array.q = array.r + (last_row - array.p);
    array.cells = {.form = ir::ColourForm::direct3, .bits = 8};
    for (; scanner.accept('('); ++array.cells.rows) {
        for (array.cells.columns = 0; scanner.accept('('); ++array.cells.columns) {
            ir::Cell cell{};
            if (!read_colour_cell(scanner, cell)) {
                return false;
            }
            ir::append(array.cells, cell);
        }
        if (static_cast<double>(array.cells.columns) != size.x || !scanner.accept(')')) {
            return false;
        }
    }
    return scanner.accept(')') && !array.cells.runs.empty() && static_cast<double>(array.cells.rows) == size.y &&
           array.p + (array.q - array.r) == last_row;
}

bool read_any(std::string_view name, Scanner& scanner, ir::NodeValue& value) {
    if (name == "LINE") {
        return read_points<ir::Polyline>(scanner, value);
    }
    if (name == "FILLAREASET") {
        return read_contours(scanner, value.emplace<ir::PolygonSet>());
    }
    if (name == "MARKER" || name == "FILLAREA") {
        return name == "MARKER" ? read_points<ir::Markers>(scanner, value) : read_points<ir::Polygon>(scanner, value);
    }
    return name == "CELLARRAY3PLUS" && read_colour_array(scanner, value.emplace<ir::CellArray>());
}

std::string spelled_cell(const ir::Cell& cell, bool is_indexed) {
    const auto level = [&](std::size_t component) { return ir::decimal(intensity(cell.at(component))); };
    return is_indexed ? std::to_string(cell[0]) : '(' + level(0) + ',' + level(1) + ',' + level(2) + ')';
}

}  // namespace

bool read_bulk(std::string_view name, Scanner& scanner, ir::NodeValue& value) {
    Scanner ahead = scanner;
    if (!read_any(name, ahead, value) || !Scanner(ahead).terminator()) {
        return false;
    }
    scanner = ahead;
    return true;
}

void write_cells(const ir::CellArray& array, clear_text::Printer& printer) {
    const bool is_indexed = array.cells.form == ir::ColourForm::indexed;
    printer.begin(is_indexed ? "ARF_CELLARRAY" : "ARF_CELLARRAY3PLUS");
    if (is_indexed) {
        printer.points(std::array{array.p, array.q}, {});
    } else {
        for (const ir::Point corner : {array.p, array.r, array.p + (array.q - array.r)}) {
            printer.open();
            for (const double coordinate : {corner.x, corner.y, 0.0}) {
                printer.number(coordinate, {});
            }
            printer.attach(')');
        }
        printer.token("1");
    }
    printer.token(std::to_string(array.cells.columns));
    printer.token(std::to_string(array.cells.rows));
    printer.token(is_indexed ? "" : "(");
    ir::CellCursor cursor(array.cells);
    for (ir::Integer row = 0; row < array.cells.rows; ++row) {
        printer.break_line();
        printer.open();
        cursor.read(array.cells.columns, [&](const ir::CellRun& run) {
            const std::string cell = spelled_cell(run.cell, is_indexed);
            for (std::uint32_t count = 0; count < run.length; ++count) {
                printer.token(cell);
            }
        });
        printer.attach(')');
    }
    if (!is_indexed) {
        printer.attach(')');
    }
    printer.end();
}

}  // namespace metaglot::phigs
