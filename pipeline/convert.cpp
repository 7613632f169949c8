#include "metaglot/pipeline/convert.hpp"

#include "metaglot/pipeline/run.hpp"
#include "metaglot/pipeline/translate.hpp"

namespace metaglot {

Conversion convert(const Source& source, const std::filesystem::path& output, const Settings& settings) {
    std::vector<std::filesystem::path> files;
    Outcome outcome = guarded([&](ir::Diagnostics& diagnostics) {
        Document document(source, settings);
        files = translate_to_file(document, output, diagnostics);
        return files.empty() ? Status::found : Status::done;
    });
    return {std::move(outcome), std::move(files)};
}

MemoryConversion convert_to_memory(const Source& source, const Settings& settings) {
    std::vector<std::string> outputs;
    Outcome outcome = guarded([&](ir::Diagnostics& diagnostics) {
        Document document(source, settings);
        outputs = translate_to_memory(document, diagnostics);
        return outputs.empty() ? Status::found : Status::done;
    });
    return {std::move(outcome), std::move(outputs)};
}

}  // namespace metaglot
