// Which character sets a metafile has declared for its strings.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "metaglot/ir/node.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm {

/// Calls `use` for each of the node's non-graphical strings, such as the name of a picture or a font.
void for_each_name(ir::Node& node, const std::function<void(ir::Bytes&)>& use);

/// Tracks character sets through a stream of nodes. Graphical text is in the set that CHARACTER SET INDEX selects.
/// Other strings are Latin-1, unless the name of the metafile starts with an ISO 2022 escape sequence.
class StringSets {
public:
    explicit StringSets(const ir::Options& options);

    void observe(const ir::Node& node);

    /// Whether `node`, the next in the stream, has a string that is not in the declared set but in UTF-8 or in the
    /// input character set of the options. The node is not changed.
    [[nodiscard]] bool has_undeclared_string(ir::Node& node) const;

    [[nodiscard]] ir::Integer selected_index() const { return selected_; }
    /// The index of UTF-8 in CHARACTER SET LIST, counting from 1.
    [[nodiscard]] std::optional<ir::Integer> utf8_index() const;
    [[nodiscard]] bool has_list() const { return !sets_.empty(); }
    [[nodiscard]] bool names_are_utf16() const { return names_are_utf16_; }

    bool operator==(const StringSets&) const = default;

private:
    void observe_selection(const ir::Node& node);
    [[nodiscard]] bool selects_complete_code() const;

    bool charset_is_given_;
    bool names_are_declared_ = false;
    bool names_are_utf16_ = false;
    std::vector<ir::CharacterSet> sets_;
    bool in_defaults_ = false;
    bool in_picture_ = false;
    ir::Integer selected_ = 1;
    ir::Integer default_ = 1;
    std::map<ir::Integer, ir::Integer> saved_;                // By the name of the context.
    std::vector<std::optional<ir::Integer>> outside_groups_;  // The index to restore when each open group ends.
};

/// Whether the set is UTF-8, at any level.
bool is_utf8_set(const ir::CharacterSet& set);

}  // namespace metaglot::cgm
