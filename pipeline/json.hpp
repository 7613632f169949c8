// The JSON forms of results. Their keys are a promise: later releases add to them, but never change them.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "metaglot/pipeline/compare.hpp"
#include "metaglot/pipeline/info.hpp"

namespace metaglot {

using Json = nlohmann::ordered_json;

Json to_json(const ir::Position& position);
Json to_json(const ir::Diagnostic& diagnostic);
Json to_json(const FileInfo& info);
Json to_json(const Comparison& comparison);

/// Adds "diagnostics" to the object, and "notes" for changes to the form alone.
void add_diagnostics(Json& object, const std::vector<ir::Diagnostic>& diagnostics);

/// Ends in a newline. Bytes that are not UTF-8 become U+FFFD.
std::string to_text(const Json& json, bool indented = true);

}  // namespace metaglot
