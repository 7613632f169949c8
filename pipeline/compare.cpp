#include "metaglot/pipeline/compare.hpp"

#include <array>

#include "metaglot/pipeline/comparing/read_back.hpp"
#include "metaglot/pipeline/convert.hpp"
#include "metaglot/pipeline/run.hpp"

namespace metaglot {
namespace {

// The tolerance is that of the comparison; curves must be drawn more finely than that.
Settings for_comparing(Settings settings) {
    settings.options.flatten = true;
    settings.options.tolerance.reset();
    return settings;
}

// For reading what a conversion with these settings wrote: the choices that it made are in the file now.
Settings for_result(const Settings& settings, bool was_lowered) {
    Settings plain{.options = {.limits = settings.options.limits}, .extra_formats = settings.extra_formats};
    if (!was_lowered) {
        plain.options = settings.options;
    }
    return plain;
}

bool lowers(Document& document, const std::string& format) {
    return plan_for(document, document.registry().named(format).capabilities).lowers;
}

Document& opened(std::optional<Document>& document, const Source& source, const Settings& settings,
                 std::string_view which) {
    try {
        return document.emplace(source, for_comparing(settings));
    } catch (const ir::Error& error) {
        const bool is_foreign = error.diagnostic().code == "unknown-format";
        throw is_foreign ? ir::Error(ir::code::unknown_format, std::string(which) + " file: " + error.what()) : error;
    }
}

Comparison compare_with(const Source& first, const Settings& first_settings, const Source& second,
                        const Settings& second_settings, comparing::Terms terms) {
    Comparison result;
    static_cast<Outcome&>(result) = guarded([&](ir::Diagnostics& diagnostics) {
        std::optional<Document> one;
        std::optional<Document> other;
        Document& first_document = opened(one, first, first_settings, "the first");
        comparing::compare_documents(first_document, opened(other, second, second_settings, "the second"), terms,
                                     result, diagnostics);
        return result.verdict == Verdict::different || result.unannounced_count > 0 ? Status::found : Status::done;
    });
    return result;
}

std::string usual_route(const ir::Format& format) {
    if (format.name == "cgm" || format.name == "cgm-text") {
        return format.is_text ? "cgm" : "cgm-text";
    }
    return format.name;
}

}  // namespace

std::string_view name_of(Verdict verdict) {
    constexpr std::array<std::string_view, 4> names{"identical", "equivalent", "same picture", "different"};
    return names.at(static_cast<std::size_t>(verdict));
}

Comparison compare(const Source& first, const Source& second, const Settings& settings) {
    return compare_with(first, settings, second, settings, {.tolerance = settings.options.tolerance});
}

Comparison comparing::read_back(const Source& source, const Source& result, const Settings& settings,
                                const std::string& via, const std::vector<ir::Diagnostic>& announced, Terms terms) {
    Comparison failure;
    static_cast<Outcome&>(failure) = guarded([&](ir::Diagnostics& /*diagnostics*/) {
        Document document(source, settings);
        terms.was_lowered = lowers(document, via);
        return Status::done;
    });
    terms.ignores_gzip = true;
    terms.announced = &announced;
    return failure.status == Status::failed
               ? failure
               : compare_with(source, settings, result, for_result(settings, terms.was_lowered), terms);
}

Comparison verify(const Source& source, const Settings& settings) {
    Comparison result;
    Settings there = settings;
    there.strict = false;
    there.options.tolerance.reset();
    Settings back;
    std::string original;
    static_cast<Outcome&>(result) = guarded([&](ir::Diagnostics& /*diagnostics*/) {
        Document document(source, there);
        there.to = settings.to.empty() ? usual_route(document.format()) : settings.to;
        if (!document.registry().named(there.to).read) {
            throw ir::Error(ir::code::usage, there.to + " cannot be read, so nothing comes back from it");
        }
        back = for_result(there, lowers(document, there.to));
        back.to = document.format().name;
        original = document.raw_bytes();  // The source may be a pipe, which can be read only once.
        return Status::done;
    });
    std::vector<ir::Diagnostic> told;
    std::string bytes = original;
    for (const Settings* leg : {&there, &back}) {
        if (result.status == Status::failed) {
            return result;
        }
        MemoryConversion step = convert_to_memory(Source::memory(bytes), *leg);
        for (ir::Diagnostic& diagnostic : step.diagnostics) {
            if (leg == &there || diagnostic.kind > ir::Kind::repaired) {
                diagnostic.message.insert(0, leg == &back ? comparing::way_back : "");
                told.push_back(std::move(diagnostic));
            }
        }
        result.status = std::max(result.status, step.status);
        result.diagnostics = told;
        bytes = step.outputs.empty() ? std::string() : std::move(step.outputs.front());
    }
    if (result.status == Status::failed) {
        return result;
    }
    Comparison compared = comparing::read_back(Source::memory(original), Source::memory(bytes), there, there.to, told,
                                               {.tolerance = settings.options.tolerance});
    compared.status = std::max(compared.status, result.status);
    compared.diagnostics.resize(compared.status == Status::failed ? compared.diagnostics.size() : 0);
    compared.diagnostics.insert(compared.diagnostics.begin(), told.begin(), told.end());
    return compared;
}

}  // namespace metaglot
