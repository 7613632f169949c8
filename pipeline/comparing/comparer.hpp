// Compares two documents: by their bytes, then by their elements, then by what they draw.
#pragma once

#include "metaglot/pipeline/compare.hpp"
#include "metaglot/pipeline/document.hpp"

namespace metaglot::comparing {

/// What a conversion said of itself, which should account for each difference that it made.
class Announcements {
public:
    /// The diagnostics must have been told to locate losses.
    explicit Announcements(const ir::Diagnostics& diagnostics);

    /// Whether a loss was reported for this very element of the source.
    [[nodiscard]] bool cover(const ir::Origin& origin) const;
    /// The same for an element that differs between files of one kind. Either may be null.
    [[nodiscard]] bool cover(const ir::Node* before, const ir::Node* after) const;

private:
    bool is_silent_;
    bool is_sweeping_;  // Something was reported that bears on the values of other elements too.
    std::vector<std::uint64_t> offsets_;
};

struct Terms {
    std::optional<double> tolerance = {};
    bool ignores_gzip = false;
    bool was_lowered = false;                     ///< The second came from the first by way of another dialect.
    std::optional<Announcements> announced = {};  ///< If the second came from the first.
    bool uses_threads = true;
    bool was_binary_cgm = false;  ///< On its way from the first, the second was.
};

/// Fills all of `result` but its outcome. Damage that reading finds goes to `diagnostics`.
void compare_documents(Document& first, Document& second, const Terms& terms, Comparison& result,
                       ir::Diagnostics& diagnostics);

}  // namespace metaglot::comparing
