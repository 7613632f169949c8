// Converts several files into one folder: `convert FILE... --into DIR`.
#pragma once

#include <set>

#include "metaglot/pipeline/convert.hpp"
#include "metaglot/pipeline/converting/pending_conversion.hpp"
#include "metaglot/pipeline/output/overwriting.hpp"

namespace metaglot {

class FolderConversion {
public:
    /// Gives each input a unique output name. Throws `ir::Error`, before writing anything, if an output would overwrite
    /// a protected file. The guard must outlive this object.
    FolderConversion(std::vector<std::filesystem::path> inputs, std::filesystem::path folder, const Settings& settings,
                     const OverwriteGuard& guard);

    /// For each input, the name of its first or only output.
    [[nodiscard]] const std::vector<std::filesystem::path>& outputs() const { return outputs_; }

    /// Prevents the output of a second or later picture from taking this path.
    void reserve(const std::filesystem::path& path);

    /// Converts the inputs side by side, and passes the results to `observe` in their order. A failure does not stop
    /// the other conversions. The status is `failed` only if nothing at all was written.
    Status run(const std::function<void(const std::filesystem::path& input, const Conversion&)>& observe);

private:
    [[nodiscard]] PendingConversion convert_one(std::size_t index) const;

    std::vector<std::filesystem::path> inputs_;
    std::filesystem::path folder_;
    Settings settings_;  // For one input, with its share of the threads.
    std::size_t files_at_once_ = 1;
    const OverwriteGuard& guard_;
    std::vector<std::filesystem::path> outputs_;
    std::set<std::string> taken_;  // In lower case, since the file system may be case-insensitive.
};

}  // namespace metaglot
