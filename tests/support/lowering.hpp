// The IR part of the way through a conversion, and small PHIGS and PIC files to convert.
#pragma once

#include "metaglot/tests/support/conversions.hpp"

namespace metaglot::test {

/// The nodes after the pass, on the way to the format.
std::vector<ir::Node> nodes_after(std::string_view input, const std::string& pass, const std::string& format = "svg",
                                  ir::Options options = {});
std::string text_after(std::string_view input, const std::string& pass, const std::string& format = "svg");

/// The primitives that are drawn, with all instances expanded.
std::vector<ir::Node> drawn(std::string_view input, ir::Options options = {});

/// A clear-text metafile of one picture, 1000 units square.
std::string picture(std::string_view body, std::string_view descriptor = {});

/// An archive whose first structure has the elements; `others` are whole structures.
std::string archive(std::string_view elements, std::string_view others = {});

std::string block(std::string_view id, const std::string& data);
std::string floats(const std::vector<float>& values);
std::string segment(const std::string& name, const std::string& head, const std::string& locals,
                    const std::string& body);
/// With the identity as its matrix.
std::string reference(std::string_view id, const std::string& name, const std::string& arguments = {});

}  // namespace metaglot::test
